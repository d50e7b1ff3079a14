import { expect, test } from 'vitest';
import { withImageSource } from '../../../project/image-source';
import { workspace } from '../workspace';

/** MVI A,1 and HLT. */
const CODE = Uint8Array.of(0x3e, 0x01, 0x76);
const HEX = ':030100003E017647\n:00000001FF\n';
const S19 = 'S10601003E017643\nS9030000FC\n';
const AT_100 = [{ address: 0x100, bytes: CODE }];
const plain = ({ image }: any) =>
  image.segments.map(({ address, bytes }: any) => ({ address, bytes: Uint8Array.from(bytes) }));

test('a .COM file needs no options, whatever the project is for', () => {
  const program = workspace({ 'A.COM': CODE, 'chipbench.json': { cpu: '6800', board: 'swtpc' } }).program('A.COM');
  expect([program.part.value.id, program.board.value.name, program.entry.value]).toEqual(['8080', 'cpm', 0x100]);
  expect(plain(program)).toEqual(AT_100);
});

test.each([
  ['a.hex', HEX],
  ['a.s19', S19],
  ['a.hex', S19],
  ['a.rom', HEX],
])('%s is read by what it holds', (name, text) => {
  expect(plain(workspace({ [name]: text }).program(name, { cpu: '8080' }))).toEqual(AT_100);
});

test('an image needs its CPU named, by an option or by a board', () => {
  const { load, program } = workspace({ 'a.hex': HEX });
  expect(load('a.hex')).toMatchObject({ program: undefined, diagnostics: [{ code: 'cpu-unknown' }] });
  expect(program('a.hex', { board: 'altair' }).part.value.id).toBe('8080');
});

test('a raw image loads at its origin, or where the chip would start in it', () => {
  const rom = new Uint8Array(0x800);
  rom.set([0xf8, 0x10], 0x7fe);
  const { program } = workspace({ 'a.bin': CODE, 'b.rom': rom });
  expect(plain(program('a.bin', { cpu: '8080', origin: '100h' }))).toEqual(AT_100);
  expect(plain(program('a.bin', { cpu: '8080' }))[0].address).toBe(0);
  expect(program('b.rom', { cpu: '6800' })).toMatchObject({
    image: { segments: [{ address: 0xf800 }] },
    entry: { value: undefined },
  });
});

test("a ROM is placed and started by a reset vector that the board's mirror shows", () => {
  const rom = new Uint8Array(0x400);
  rom.set([0xe0, 0xd0], 0x3fe);
  expect(workspace({ 'a.rom': rom }).program('a.rom', { board: 'swtpc' })).toMatchObject({
    image: { segments: [{ address: 0xe000 }] },
    entry: { value: undefined },
  });
});

test('a name that tells nothing leaves it to the content', () => {
  const dump = Uint8Array.of(0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x76);
  const { bytes, load } = workspace({ 'game.u7': dump, 'tape.txt': S19, 'prog.txt': '\tHLT\n', 'a.asm': dump });
  expect(bytes('game.u7', { cpu: '8080' })).toEqual([...dump]);
  expect(bytes('tape.txt', { cpu: '8080' })).toEqual([...CODE]);
  expect(bytes('prog.txt', { cpu: '8080' })).toEqual([0x76]);
  expect(load('a.asm').messages).toEqual([expect.stringContaining('a.asm is not text')]);
});

test('a raw image whose place is unknown gets a warning', () => {
  const { diagnostics } = workspace({ 'a.bin': CODE }).load('a.bin', { cpu: '6800' });
  expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'origin-unknown' }]);
});

test.each([
  ['a.bin', CODE, /^a.bin:1:1: error: a.bin reaches 10001H, but the last address/],
  ['a.bin', '', /a.bin is empty/],
  ['a.hex', ':00000001FF', /a.hex has no data records/],
  ['a.hex', `\n${HEX.replace('47', '48')}`, /^a.hex:2:1: error: the checksum/],
])('a bad %s is refused', (name, content, message) => {
  expect(workspace({ [name]: content }).load(name, { cpu: '8080', origin: 0xffff }).messages).toEqual([
    expect.stringMatching(message),
  ]);
});

test('a symbol file beside the image names its entry', () => {
  const { program } = workspace({ 'mon.hex': HEX, 'MON.SYM': '0102 START\t0100 SETUP\r\n\x1a' });
  expect(program('mon.hex', { cpu: '8080' }).entry.value).toBe(0x102);
  expect(program('mon.hex', { cpu: '8080', entry: 'setup' }).entry.value).toBe(0x100);
});

test('an image gets source with a line for each instruction, under its own symbols', () => {
  const { program, path } = workspace({ 'a.com': CODE, 'a.sym': '0102 DONE\n0005 BDOS\n' });
  const { assembly, symbols } = withImageSource(program('a.com'));
  const lineAt = (address: number) => assembly!.lines.find(({ emissions }) => emissions[0]?.address === address)!;
  expect(assembly!.files[0].path).toBe(path('a.com.asm'));
  expect(plain(assembly)).toEqual(AT_100);
  expect([lineAt(0x100).text, lineAt(0x102).text]).toEqual([
    expect.stringContaining('MVI'),
    expect.stringContaining('HLT'),
  ]);
  expect(
    symbols
      .filter(({ name }) => /DONE|BDOS/.test(name))
      .map(({ value }) => value)
      .sort(),
  ).toEqual([0x102, 5]);
});
