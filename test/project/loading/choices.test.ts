import { describe, expect, test } from 'vitest';
import { workspace } from '../workspace';

const I8080 = '\tMVI\tA,1\n\tHLT\n';
const M6800 = '\tORG\t$100\n\tLDAA\t#1\n';

describe('the CPU', () => {
  const chosen = (directive: string, project: object, options = {}, settings = {}) => {
    const { part } = workspace({ 'src/a.asm': directive + M6800, 'chipbench.json': project }).program(
      'src/a.asm',
      options,
      { settings },
    );
    return `${part.value.id} ${part.reason}`;
  };
  const DIRECTIVE = '\tCPU\t6801\n';
  const project = { cpu: '6808', programs: { 'src/a.asm': { cpu: 6802 } } };
  const settings = { cpu: '6803e' };

  test('comes from an option, a directive, the project, a setting or the mnemonics, in that order', () => {
    expect(chosen(DIRECTIVE, project, { cpu: 'MC6803' }, settings)).toMatch(/^6803 .*option/);
    expect(chosen(DIRECTIVE, project, {}, settings)).toMatch(/^6801 .*directive/);
    expect(chosen('', project, {}, settings)).toMatch(/^6802 .*program's entry in chipbench.json/);
    expect(chosen('', { cpu: '6808' }, {}, settings)).toMatch(/^6808 from chipbench.json/);
    expect(chosen('', {}, {}, settings)).toMatch(/^6803e .*setting/);
    expect(chosen('', {}, {}, { cpu: '' })).toMatch(/^6800 /);
  });

  test('is one that the board takes, where only the mnemonics speak', () => {
    const boards = { own: { extends: 'bare', cpus: ['6803'] } };
    expect(chosen('', { board: 'own', boards })).toBe('6803 board "own" takes it');
  });

  test('must exist', () => {
    const { diagnostics } = workspace({ 'a.asm': I8080 }).load('a.asm', { cpu: 'z80' });
    expect(diagnostics).toMatchObject([{ code: 'option', message: expect.stringMatching(/no CPU "z80".*8080/) }]);
  });
});

describe('the dialect', () => {
  const SUM = '\tORG\t0\n\tLDAA\t#2+3*4\n';

  test('comes from an option before the project', () => {
    const { bytes, program } = workspace({ 'a.asm': SUM, 'chipbench.json': { dialect: 'motorola' } });
    expect(bytes('a.asm')).toEqual([0x86, 20]);
    expect(program('a.asm').assembly!.dialect).toMatchObject({ id: 'motorola', reason: 'from chipbench.json' });
    expect(bytes('a.asm', { dialect: 'DASM' })).toEqual([0x86, 14]);
  });

  test('comes from the source before the project, but after an option', () => {
    const { bytes } = workspace({ 'a.asm': `;@dialect dasm\n${SUM}`, 'chipbench.json': { dialect: 'motorola' } });
    expect(bytes('a.asm')).toEqual([0x86, 14]);
    expect(bytes('a.asm', { dialect: 'motorola' })).toEqual([0x86, 20]);
  });

  test("of the project does not hold for another family's source", () => {
    const { program } = workspace({
      'a.asm': I8080,
      'chipbench.json': { dialect: 'motorola', board: 'swtpc', mode: 2 },
    });
    expect(program('a.asm').assembly!.dialect.id).not.toBe('motorola');
  });
});

describe('the board', () => {
  const CPM = '\tORG\t100H\n\tMVI\tC,0\n\tCALL\t5\n';

  test('is one that fits, unless it is named', () => {
    const { program } = workspace({ 'a.asm': CPM });
    expect(program('a.asm').board).toMatchObject({ value: { name: 'cpm' }, reason: expect.stringContaining('BDOS') });
    expect(program('a.asm', { board: 'Bare' }).board.value.name).toBe('bare');
  });

  test.each([
    ['altiar', 'there is no board "altiar"; did you mean "altair"?'],
    ['swtpc', 'not the 8080'],
  ])('%s is refused', (board, message) => {
    expect(workspace({ 'a.asm': CPM }).load('a.asm', { board }).messages).toEqual([expect.stringContaining(message)]);
  });
});

describe('the entry', () => {
  const CODE = '\tORG\t$100\n\tFCB\t1\nFIRST\tLDAA\t#1\n';
  const START = `${CODE}Start\tNOP\nVIA\tNOP\nLAST\tNOP\n`;
  const VECTOR = `${START}\tORG\t$FFFE\n\tFDB\tVIA\n`;
  const END = `${VECTOR}\tEND\tLAST\n`;
  const entryOf = (source: string, entry?: string | number) =>
    workspace({ 'a.asm': source }).program('a.asm', { entry }).entry;

  test('is the option, the operand of END, the reset vector, the label start or the first instruction', () => {
    expect(entryOf(END, 'first')).toEqual({ value: 0x101, reason: expect.stringContaining('option') });
    expect(entryOf(END)).toEqual({ value: 0x105, reason: 'from the operand of END' });
    expect(entryOf(VECTOR)).toEqual({ value: undefined, reason: 'from the reset vector' });
    expect(entryOf(START)).toEqual({ value: 0x103, reason: 'the label Start' });
    expect(entryOf(CODE)).toEqual({ value: 0x101, reason: 'the first instruction' });
  });

  test("is where the program tells the board's monitor to start it", () => {
    expect(entryOf(`${START}\tORG\t$A048\n\tFDB\tVIA\n`)).toEqual({
      value: 0x104,
      reason: 'from the start address at $A048',
    });
  });

  test.each([0, '0', '0x0', '$0', '0h'])('may be address %j', (entry) => expect(entryOf(END, entry).value).toBe(0));

  test("may be the chip's own reset", () => expect(entryOf(END, 'reset').value).toBeUndefined());

  test('is the reset address where there is code at it', () => {
    expect(entryOf(`${I8080}START:\tNOP\n`)).toEqual({ value: undefined, reason: 'the reset address' });
  });

  test.each([`${CODE}START\tRMB\t2\n`, `${CODE}START\tFDB\t0\n`, `START\tEQU\t$100\n${CODE}`])(
    'is not a START that names data',
    (source) => expect(entryOf(source).value).toBe(0x101),
  );

  test.each([
    ['FIRSST', 'did you mean "FIRST"?'],
    [0x10000, 'not an address'],
    [1.5, 'not an address'],
  ])('%j is refused', (entry, message) => {
    expect(workspace({ 'a.asm': END }).load('a.asm', { entry }).messages).toEqual([expect.stringContaining(message)]);
  });
});

describe('other options', () => {
  test('defines merge, the nearest winning', () => {
    const project = { defines: { ONE: 1, TWO: 0, SIX: 0 }, programs: { 'a.asm': { defines: { TWO: '$2', SIX: 0 } } } };
    const { bytes } = workspace({ 'a.asm': '\tDB\tONE,TWO,SIX\n', 'chipbench.json': project });
    expect(bytes('a.asm', { defines: { SIX: '6h' } })).toEqual([1, 2, 6]);
  });

  test.each([
    [1843200, 1843200],
    ['1.8432 MHz', 1843200],
    ['500kHz', 500000],
  ])('clock %j', (clock, hz) => {
    expect(workspace({ 'a.asm': I8080 }).program('a.asm', { clock }).clockHz).toBe(hz);
  });

  test.each([
    [{ clock: 0 }, '"clock" must be'],
    [{ speed: 'fast' }, '"speed" must be "max" or "real"'],
    [{ defines: ['A=1'] }, '"defines" must be an object'],
    [{ includePaths: 'lib' }, '"includePaths" must be a list'],
    [{ origin: 'F800' }, '"origin" must be a whole number'],
    [{ mode: 2 }, 'the 8080 has no mode 2'],
    [{ dialect: 'intle' }, 'did you mean "intel"?'],
    [{ stimulus: [{ pin: 'NMI' }] }, 'there is no pin "NMI"'],
  ])('%j is refused', (options: any, message) => {
    const { diagnostics } = workspace({ 'a.asm': I8080 }).load('a.asm', options);
    expect(diagnostics).toMatchObject([{ code: 'option', message: expect.stringContaining(message) }]);
  });
});

test('a missing file gives no program, and is watched for', () => {
  const { load, path } = workspace();
  expect(load('a.asm')).toMatchObject({
    program: undefined,
    messages: ['a.asm:1:1: error: cannot read a.asm: there is no such file or folder'],
    dependencies: expect.arrayContaining([path('a.asm'), path('chipbench.json')]),
  });
});
