import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../../../project/files/decode';
import { workspace } from '../workspace';

const CLEAN = "\tORG\t100H\nSTART:\tMVI\tA,'!'\t; note\n\tJMP\tSTART\n\tDB\t'Hi'\n";
const BYTES = [0x3e, 0x21, 0xc3, 0x00, 0x01, 0x48, 0x69];

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const noted = (note: string, encoding: string) => iconv.encode(CLEAN.replace('note', note), encoding);
const ones = (byte: number) => byte.toString(2).replaceAll('0', '').length;
const withBit7 = (isSet: (byte: number) => boolean) =>
  latin1(CLEAN.replaceAll('\n', '\r\n')).map((byte) => (isSet(byte) ? byte | 0x80 : byte));

const FORMS: [string, string | Uint8Array][] = [
  ['CR LF', CLEAN.replaceAll('\n', '\r\n')],
  ['lone CRs', CLEAN.replaceAll('\n', '\r')],
  ['no last newline', CLEAN.trimEnd()],
  ['a UTF-8 mark', `\ufeff${CLEAN}`],
  ['UTF-16 LE', iconv.encode(CLEAN, 'utf16le', { addBOM: true })],
  ['UTF-16 BE', iconv.encode(CLEAN, 'utf16be', { addBOM: true })],
  ['UTF-16 with no mark', iconv.encode(CLEAN, 'utf16le')],
  ['a Latin-1 comment', noted('größer als 5 µs', 'latin1')],
  ['a CP437 comment', noted('╔══ Zähler ══╗', 'cp437')],
  ['a Shift-JIS comment', noted('ソフトの表示', 'shiftjis')],
  ['Ctrl-Z and the rest of a sector', latin1(`${CLEAN}\x1a\x1a\xe5\xe5\r\n\tRST 7\r\n`)],
  ['NUL padding', `${CLEAN}\0\0\0\0`],
  ['the leader and fill of a tape', `\0\0\0\0${CLEAN.replaceAll('\n', '\r\n\0\0')}`],
  ['form feeds', CLEAN.replace('START:', '\fSTART:')],
  ['even parity', withBit7((byte) => ones(byte) % 2 === 1)],
  ['odd parity', withBit7((byte) => ones(byte) % 2 === 0)],
  ['mark parity', withBit7(() => true)],
  ["a word processor's high bits", latin1(CLEAN.replace('MVI', 'MV\xc9').replace('note\n', 'note\x8d\n'))],
  ['line numbers', CLEAN.replace(/^(?=.)/gm, (_, at) => `${String(100 + at).padStart(5, '0')} `)],
  ['non-breaking spaces', CLEAN.replaceAll('\t', '\u00a0')],
  ['non-breaking spaces in Latin-1', latin1(CLEAN.replaceAll('\t', '\u00a0'))],
];

test.each(FORMS)('a source with %s gives the clean bytes, on the same lines', (_, content) => {
  const { bytes, program } = workspace({ 'a.asm': content });
  expect(bytes('a.asm')).toEqual(BYTES);
  expect(program('a.asm').symbols.find(({ name }) => name === 'START')?.definition?.line).toBe(1);
});

test.each([
  ['größer als 5 µs', 'latin1'],
  ['╔══ Zähler ══╗', 'cp437'],
  ['ソフトの表示', 'shiftjis'],
])('the comment %s is readable in %s', (note, encoding) => {
  expect(decodeText(noted(note, encoding)).text).toContain(note);
});

describe('an 8-bit character in a string', () => {
  const source = latin1("\tMVI\tA,1\n\tDB\t'caf\xe9'\n");
  const expected = [0x3e, 1, 0x63, 0x61, 0x66, 0xe9];
  const emitted = ({ program }: any) => [...program.image.segments[0].bytes];

  test('keeps the byte that the file has', () => {
    expect(emitted(workspace({ 'a.asm': source }).load('a.asm'))).toEqual(expected);
  });

  test.each(['utf8', 'latin1', 'cp437'])(
    'keeps it when an editor that read the file as %s changes another line',
    (encoding) => {
      const openText = (path: string) =>
        path.endsWith('.asm') ? `; new\n${iconv.decode(source, encoding)}` : undefined;
      expect(emitted(workspace({ 'a.asm': source }).load('a.asm', {}, { openText }))).toEqual(expected);
    },
  );

  test('is reported in UTF-16, where it has no byte', () => {
    const { load } = workspace({ 'a.asm': iconv.encode(source.toString('latin1'), 'utf16le', { addBOM: true }) });
    expect(load('a.asm').messages).toEqual([expect.stringMatching(/^a.asm:2:/)]);
  });
});

test('a Ctrl-Z between quotes does not end the file', () => {
  expect(workspace({ 'a.asm': "\tMVI\tA,'\x1a'\n\tHLT\n" }).bytes('a.asm')).toEqual([0x3e, 0x1a, 0x76]);
});

test('any bytes decode to no more characters than that', () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 200 }),
      (bytes) => decodeText(Buffer.from(bytes)).text.length <= bytes.length,
    ),
    { numRuns: 500 },
  );
});
