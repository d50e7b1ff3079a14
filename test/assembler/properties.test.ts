import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Assembly } from '../../assembler/assembly';
import { directives } from '../../assembler/dialects/directives';
import { dialects } from '../../assembler/dialects/registry';
import { writeListing } from '../../assembler/listing';
import { sourceLines } from '../../assembler/syntax/source-lines';
import { imageByte } from '../../isa/image';
import { families } from '../../isa/registry';
import { build, hexOf } from './support';

const runs = Number(process.env.PROPERTY_RUNS ?? 300);
const timeout = 600_000;

const spellings = Object.values(directives)
  .flatMap((each) => each.spellings.split(' '))
  .filter((name) => name !== 'WHILE');
const mnemonics = families.flatMap(({ parts }) => [...parts[0].instructionSets[0].help.keys()]);
const marks = [
  ...' \t,,,;:!\\&%#$@?.*+-/<>=()[]{}\'"~|^\0\f\x1aé😀',
  '::',
  '\\1',
  '{1}',
  '\\@',
  "X'",
  ' DUP ',
  'NUL ',
  'NOT ',
  'defined(',
];
const words = [
  'A',
  'X',
  'L',
  'M',
  '.l',
  '_l',
  'P2',
  'a.inc',
  '0',
  '1',
  '7',
  '300',
  '0FFH',
  '$10',
  '010',
  'constructor',
  '__proto__',
];
const token = fc.oneof(
  fc.constantFrom(...marks),
  fc.constantFrom(...words),
  fc.constantFrom(...spellings),
  fc.string({ unit: 'binary', maxLength: 2 }),
);
const tokens = (maxLength: number) => fc.array(token, { maxLength }).map((each) => each.join(''));
const operation = fc.oneof(
  fc.constantFrom(...spellings),
  fc.constantFrom(...mnemonics),
  fc.constantFrom('M', 'MACRO', 'ENDM', 'IF', 'ENDIF', 'EQU'),
);
const line = fc.oneof(
  tokens(8),
  fc
    .tuple(fc.constantFrom('', '', 'L', 'L:', 'M', '.l', '*', '+'), operation, tokens(5))
    .map((parts) => parts.join(' ')),
  fc.constantFrom('M MACRO A,X', ' ENDM', ' M L,1', ' REPT 2', ' INCLUDE a.inc', '#define X(A) A,L'),
);

function checkRanges(assembly: Assembly): void {
  const texts = new Map(assembly.files.map(({ path, text }) => [path, text.split(/\r\n?|\n/)]));
  const ranges = [
    ...assembly.diagnostics.flatMap(({ range, related = [] }) => [range, ...related.map((each) => each.range)]),
    ...[...assembly.symbols, ...assembly.macros].flatMap(({ definition, references }) => [
      ...(definition ? [definition] : []),
      ...references,
    ]),
  ];
  expect(
    ranges.filter(
      ({ file, line, start, end }) => !(start >= 0 && start <= end && end <= texts.get(file)![line].length),
    ),
  ).toEqual([]);
}

it(
  'gives a result with sound ranges for any text',
  () => {
    const text = fc.array(line, { maxLength: 14, size: 'max' }).map((lines) => lines.join('\n'));
    const cpu = fc.constantFrom(...families.map(({ parts }) => parts[0].id));
    const dialect = fc.option(fc.constantFrom(...dialects.map(({ id }) => id)), { nil: undefined, freq: 2 });
    fc.assert(
      fc.property(text, text, cpu, dialect, (main, included, cpu, dialect) => {
        const assembly = build(main, { cpu, dialect, files: { 'a.inc': included } });
        checkRanges(assembly);
        expect(writeListing(assembly)).toContain('Source');
      }),
      { numRuns: runs },
    );
  },
  timeout,
);

it('splits an edited text into the same lines as a new one', () => {
  const text = fc
    .array(fc.constantFrom('a', 'b', '\n', '\n', '\r\n', '\r'), { maxLength: 8 })
    .map((each) => each.join(''));
  fc.assert(
    fc.property(text, text, text, text, (start, before, after, end) => {
      sourceLines({ path: '/edited.asm', text: start + before + end });
      const lines = sourceLines({ path: '/edited.asm', text: start + after + end });
      expect(lines.map((each) => each.text)).toEqual((start + after + end).split(/\r\n?|\n/));
    }),
    { numRuns: 5 * runs },
  );
});

const statementsByPart: Record<string, string[]> = {
  '8080': ['NOP', 'JMP @', 'LXI H,@', 'MVI A,@', 'MOV A,@', 'RST @', 'NOP ;x! RET'],
  '6801': ['NOP', 'LDAA @', 'LDX #@', 'LDAA #@', 'BRA @', 'JSR @', 'LDAA @,X', 'LDAA X', 'PSHX'],
  '8070': ['NOP', 'JMP @', 'LD A,@', 'LD EA,=@', 'BRA @', 'LD A,@,P2', 'ST A,@,PC'],
  psc1000: ['nop', 'push #@', 'br @'],
};
const common = [
  'DB @',
  'DW @',
  'DW @,@',
  'DS 1',
  'DS 120',
  'ORG 0F8H',
  'ORG 200H',
  'ORG 0FEF8H',
  "DB 'a'",
  'IF @',
  'ENDIF',
  'RADIX 16',
  'LSFIRST',
  'CPU 6800',
];
const values = ['P', 'Q', 'R', '.l', 'p', 'P+1', 'Q-2', 'R-P', 'P*2', '$', '$+2', '1', '010', '210H', '2+3*4'];

it.each(Object.keys(statementsByPart))(
  'gives the same %s result after edits as from scratch',
  (cpu) => {
    const statement = fc
      .tuple(
        fc.oneof({ arbitrary: fc.constantFrom(...statementsByPart[cpu]), weight: 2 }, fc.constantFrom(...common)),
        fc.constantFrom(...values),
      )
      .map(([form, value]) => ` ${form.replaceAll('@', value)}`);
    const line = fc.oneof(
      { arbitrary: statement, weight: 6 },
      fc
        .tuple(fc.constantFrom('P:', 'Q:', 'R:', '.l:', 'X:'), fc.option(statement, { nil: '' }))
        .map((parts) => parts.join('')),
      fc.tuple(fc.constantFrom('R EQU ', 'R SET '), fc.constantFrom(...values)).map((parts) => parts.join('')),
      fc.constantFrom('; remark', '* OLD', 'NOP MACRO\n DB 9\n ENDM', 'Q'),
    );
    const edit = fc.tuple(fc.nat(), fc.nat(1), fc.array(line, { maxLength: 1 }));
    const dialect = fc.constantFrom(undefined, undefined, 'as', 'dasm', 'dri');
    const summary = (assembly: Assembly) =>
      JSON.stringify([assembly.image.segments.map(({ address }) => address), hexOf(assembly), assembly.diagnostics]);
    let fresh = 0;
    fc.assert(
      fc.property(
        fc.array(line, { minLength: 4, maxLength: 12 }),
        fc.array(edit, { minLength: 3, maxLength: 5 }),
        dialect,
        (body, edits, dialect) => {
          const lines = [' ORG 200H', 'P: NOP', ...body, 'Q: NOP'];
          for (const [at, removed, added] of edits) {
            lines.splice(at % lines.length, removed, ...added);
            const edited = build(lines.join('\n'), { cpu, dialect, path: '/file.asm' });
            const path = `/new${fresh++}.asm`;
            expect(summary(edited)).toBe(
              summary(build(lines.join('\n'), { cpu, dialect, path })).replaceAll(path, '/file.asm'),
            );
            if (edited.diagnostics.length > 0) continue;
            const emissions = edited.lines.flatMap((each) => each.emissions);
            const stored = emissions.map(({ address, bytes }) =>
              Array.from(bytes, (_, index) => imageByte(edited.image, address + index)),
            );
            expect(stored).toEqual(emissions.map(({ bytes }) => Array.from(bytes)));
          }
        },
      ),
      { numRuns: Math.ceil(runs / 3) },
    );
  },
  timeout,
);
