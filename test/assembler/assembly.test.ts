import { describe, expect, it } from 'vitest';
import { writeListing } from '../../assembler/listing';
import { build, show, type Setup } from './support';

/** Each symbol as its name, definition and references. */
function namesOf(text: string, setup?: Setup) {
  const assembly = build(text, setup);
  return assembly.symbols.map(({ name, definition, references }) => [
    name,
    ...[definition!, ...references].map((range) => show(assembly, range)),
  ]);
}

describe('lines', () => {
  it('have their parts, state, address and emissions', () => {
    const { lines } = build(" ORG 10H\nGO: MVI A, 1 ;one\n IF 0\n NOP\n ENDIF\n DW 1\n DB 'a'\n DS 3\n END\n NOP");
    expect(lines.map(({ state }) => state[0]).join('')).toBe('aaasaaaaas');
    expect(lines[1]).toMatchObject({
      address: 0x10,
      syntax: {
        statements: [
          {
            label: { text: 'GO', start: 0 },
            name: 'MVI',
            kind: 'instruction',
            operands: [
              { text: 'A', start: 8 },
              { text: '1', start: 11 },
            ],
          },
        ],
        comment: { text: ';one', start: 13 },
      },
    });
    expect(lines.flatMap(({ emissions }) => emissions)).toMatchObject([
      {
        kind: 'instruction',
        address: 0x10,
        size: 2,
        bytes: [0x3e, 1],
        form: { mnemonic: 'MVI' },
        instructionSet: { id: 'cpu' },
      },
      { kind: 'data', address: 0x12, elementSize: 2, isText: false },
      { kind: 'data', address: 0x14, elementSize: 1, isText: true },
      { kind: 'reserved', address: 0x15, size: 3 },
    ]);
  });

  it('lead from an expansion back through its calls', () => {
    const { lines } = build('M MACRO V\n REPT 2\n DB V\n ENDM\n ENDM\n M 7');
    const [first, second] = lines.filter(({ emissions }) => emissions.length > 0);
    expect(
      lines
        .slice(0, 5)
        .map(({ state }) => state[0])
        .join(''),
    ).toBe('addda');
    expect(first).toMatchObject({
      line: 2,
      text: ' DB 7',
      expansion: { kind: 'repeat', call: { line: 1, expansion: { kind: 'macro', name: 'M', call: { line: 5 } } } },
    });
    expect(second.expansion).not.toBe(first.expansion);
    expect(lines).toContain(first.expansion!.call);
  });

  it("keep the file's text where #define changes it", () => {
    expect(build('#define B .byte 1,\n B 2').lines[1]).toMatchObject({
      text: ' B 2',
      syntax: { statements: [{ kind: 'macro' }] },
      emissions: [{ size: 2 }],
    });
  });

  it("keep an operand's text and columns in every dialect", () => {
    const { lines } = build(' ldaa <1,x', { cpu: '6800', dialect: 'dasm' });
    expect(lines[0].syntax.statements[0].operands[0]).toEqual({ text: '<1', start: 6 });
  });
});

describe('symbols', () => {
  it('have a kind and a value, and are found in any case', () => {
    const assembly = build('K EQU 5\nV SET 1\nV SET 2\nGo: NOP\nH EQU $', { defines: { D1: 9 } });
    expect(assembly.symbols.map(({ name, kind, value }) => `${name} ${kind} ${value}`)).toEqual([
      'D1 constant 9',
      'K constant 5',
      'V variable 2',
      'Go label 0',
      'H label 1',
    ]);
    expect(assembly.findSymbol('gO')?.definedBy).toBe(assembly.lines[3]);
  });

  it('have references in code, arguments, false conditionals and unused macros, but not in text', () => {
    const text =
      "X EQU 1\nM MACRO V\n DB V,X\n ENDM\nN MACRO X\n DB X\n ENDM\nU MACRO\n DB x\n ENDM\n M X+1\n M X\n IF 0\n DB X,'X' ;X\n ENDIF\n N X";
    expect(namesOf(text)).toEqual([['X', '1:X', '3:X', '9:x', '11:X', '12:X', '14:X', '16:X']]);
  });

  it('have references in arguments that the macro does not evaluate, and in a #define', () => {
    expect(namesOf('X EQU 1\nM MACRO V\n ENDM\n M X')).toEqual([['X', '1:X', '4:X']]);
    expect(namesOf('X .equ 1\n#define PUT(v) .db v,X\n PUT(X)')).toEqual([['X', '1:X', '2:X', '3:X']]);
  });

  it('are local to an expansion or a scope', () => {
    expect(namesOf('M MACRO\n LOCAL L\nL: JMP L\n ENDM\n M')).toEqual([['L??1', '3:L', '2:L', '3:L']]);
    const assembly = build('one: nop\n.l: jmp .l\ntwo: nop\n.l: jmp .l');
    expect(assembly.findSymbol('.l', assembly.lines[2])).toMatchObject({ name: 'two.l', value: 5, isLocal: true });
    expect(assembly.findSymbol('one.l')?.value).toBe(1);
  });

  it('are not to be renamed if a macro builds the name', () => {
    const assembly = build('M MACRO N\nL&N: JMP T&N\n ENDM\n M K\nTK: NOP\nK: NOP\nOK: JMP OK');
    expect(assembly.symbols.map(({ renameObstacle }) => renameObstacle !== undefined)).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });
});

it('lists macros, files and inclusions', () => {
  const assembly = build(' INCLUDE "m.inc"\n PUT 1\n IF 0\n put 2\n ENDIF', {
    files: { 'm.inc': 'PUT MACRO V\n DB V\n ENDM' },
  });
  const [{ definition, references, ...macro }] = assembly.macros;
  expect(macro).toEqual({ name: 'PUT', parameters: ['V'], endLine: 2 });
  expect([definition, ...references, assembly.inclusions[0].range].map((range) => show(assembly, range))).toEqual([
    'm.inc:1:PUT',
    '2:PUT',
    '4:put',
    '1:m.inc',
  ]);
  expect(assembly.files.map(({ path }) => path)).toEqual(['/main.asm', '/m.inc']);
});

it('writes a listing', () => {
  expect(
    writeListing(build("N EQU 2\n ORG 100H\nGO: CZ GO\n REPT 1\n DB 'hello'\n ENDM\n DB 256")).split('\n').slice(2),
  ).toEqual([
    'Addr  Bytes       Cycles   Line  Source',
    '      = 0002                  1  N EQU 2',
    '                              2   ORG 100H',
    '0100  CC 00 01     11/17      3  GO: CZ GO',
    '                              4   REPT 1',
    "                              5   DB 'hello'",
    '                              6   ENDM',
    "0103  68 65 6C 6C             5+  DB 'hello'",
    '0107  6F',
    '0108  00                      7   DB 256',
    expect.stringMatching(/^\*\*\*\* error: 256 does not fit a byte/),
    '',
    'Symbols',
    '0100  GO',
    '0002  N',
    '',
  ]);
});
