import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defaultSettings } from '../../language-server/custom-requests';
import { alignColumns } from '../../language-server/features/format/format';
import { applyEdits } from '../../language-server/ranges';
import { Workspace } from '../../language-server/workspace/workspace';
import { canonicalPath } from '../../project/paths';
import { hasErrors } from '../../project/report';
import { edit, lines } from './editor';

const options = { tabSize: 8, insertSpaces: true };

async function formatted(source: string, settings: Record<string, string> = { cpu: '8080' }) {
  const editor = await edit(source, { settings });
  return editor.apply(await editor.ask('formatting', { options }));
}

const tidy = ['START:  MVI   A,1     ; one', '        MVI   B,2     ; two', '        RET           ; done'];

test("stray lines take the file's own columns", async () => {
  expect(await formatted(lines(...tidy, 'X: LXI H,0 ; three', '\tNOP;four', 'LONGLABEL:   JMP X'))).toBe(
    lines(...tidy, 'X:      LXI   H,0     ; three', '        NOP           ;four', 'LONGLABEL: JMP X'),
  );
});

test('a file that uses tabs keeps them', async () => {
  const tabbed = ['GO:\tmvi\ta,1\t\t; one', '\tmvi\tb,2\t\t; two'];
  expect(await formatted(lines(...tabbed, '  lxi h,1234h ; three'))).toBe(
    lines(...tabbed, '\tlxi\th,1234h\t\t; three'),
  );
});

test('strings, operands, whole-line comments and the nesting of conditionals stay as they are', async () => {
  const kept = ['  ;  a note', '  IF 1', '  ENDIF', 'IF 1', 'ENDIF'];
  expect(await formatted(lines(...tidy, ...kept, " DB 'a  ;b: c',  1"))).toBe(
    lines(...tidy, ...kept, "        DB    'a  ;b: c',  1"),
  );
});

test('a paragraph of equates has its own columns, and a comment takes its second line along', async () => {
  const equates = ['A_LONG_NAME  EQU 1', 'SHORT        EQU 2'];
  expect(await formatted(lines(...equates, 'X EQU 3', '', ...tidy, ' NOP ; first', '     ; second'))).toBe(
    lines(
      ...equates,
      'X            EQU 3',
      '',
      ...tidy,
      '        NOP           ; first',
      '                      ; second',
    ),
  );
});

test('the blank after an open quote is a character, and stays', async () => {
  const source = lines('\tLDAA\t#1\tONE', '\tLDAA\t#2\tTWO', "\tLDAB\t#'  BLANK", '\tFCC\t/A  B/ TEXT');
  expect(await formatted(source, { cpu: '6800', dialect: 'motorola' })).toBe(source.replace('/ TEXT', '/\tTEXT'));
});

test('a range, or the line just typed, is formatted alone, in the style of the whole file', async () => {
  const editor = await edit(lines(...tidy, '  NOP', '   HLT', '    NOP', '‸'), { settings: { cpu: '8080' } });
  const range = { start: { line: 3, character: 0 }, end: { line: 4, character: 0 } };
  const linesOf = (edits: any[]) => edits.map((each) => each.range.start.line);
  expect(linesOf(await editor.ask('rangeFormatting', { options, range }))).toEqual([3]);
  expect(linesOf(await editor.ask('onTypeFormatting', { options, ch: '\n' }))).toEqual([5]);
});

const blanks = fc.string({ unit: fc.constantFrom(' ', ' ', '\t'), minLength: 1, maxLength: 9 });
const STATEMENTS: Record<string, { cpu: string; comments: string[]; statements: string[][] }> = {
  intel: {
    cpu: '8080',
    comments: ['; a  b', ";it's", ';'],
    statements: [
      ['NOP'],
      ['MVI', "A,';'"],
      ['DB', "'a ;\tb:  c', 2"],
      ['DB', "''''"],
      ['LXI', 'H, 1 + 2'],
      ['JMP', '$'],
      ['DS', '2'],
    ],
  },
  dri: { cpu: '8080', comments: ['; a', ';x! NOP'], statements: [['PUSH', 'B!  POP  D'], ['MVI', "A,'!'"], ['RET']] },
  motorola: {
    cpu: '6800',
    comments: ['TWO  WORDS', '* STAR', '; SEMI'],
    statements: [
      ['INX'],
      ['LDA A', '#1'],
      ['LDAB', "#' "],
      ['CMPA', "#'A"],
      ['FCC', '/A ; B/'],
      ['FCC', '5,AB   '],
      ['FCB', "1,,' "],
      ['BRA', '*'],
    ],
  },
  national: { cpu: '8070', comments: ['; a'], statements: [['LD', "A, =X'FF"], ['.ASCII', "'a  b'"], ['NOP']] },
  patriot: {
    cpu: 'psc1000',
    comments: ['; ( a -- b )'],
    statements: [['push', '#300'], ['ld', '[x++]'], ['.ascii', '"a \\"  ;"'], ['add']],
  },
};

test.each(Object.entries(STATEMENTS))(
  '%s: the bytes and the words stay, and a second run changes nothing',
  (dialect, style) => {
    const line = fc.record({
      label: fc.constantFrom('', '', 'L', 'A_RATHER_LONG_'),
      statement: fc.constantFrom(...style.statements),
      comment: fc.constantFrom('', ...style.comments),
      gaps: fc.tuple(blanks, blanks, blanks),
    });
    const workspace = new Workspace();
    const path = canonicalPath('/absent/main.asm');
    workspace.configure({ settings: { ...defaultSettings, cpu: style.cpu, dialect } });
    const viewOf = (text: string) => (workspace.setText(path, text), workspace.view(path)!);
    fc.assert(
      fc.property(fc.array(line, { maxLength: 14 }), fc.constantFrom(2, 4, 8), (rows, tabSize) => {
        const texts = rows.map(({ label, statement: [operation, operands], comment, gaps }, index) =>
          [
            label && `${label}${index}${dialect === 'motorola' ? '' : ':'}`,
            gaps[0],
            operation,
            operands && gaps[1] + operands,
            comment && gaps[2] + comment,
          ].join(''),
        );
        const before = viewOf(lines(...texts));
        const after = viewOf(applyEdits(before.text, alignColumns(before, tabSize)));
        expect(hasErrors(before.analysis.assembly.diagnostics)).toBe(false);
        expect(after.analysis.assembly.image).toEqual(before.analysis.assembly.image);
        expect(after.text.split(/[ \t]+/)).toEqual(before.text.split(/[ \t]+/));
        expect(alignColumns(after, tabSize)).toEqual([]);
      }),
      { numRuns: 30 },
    );
  },
);

test('no text makes it throw, or changes again on a second run', () => {
  const pieces = [
    '\n',
    '\n',
    ' ',
    '  ',
    '\t',
    ';',
    ':',
    "'",
    '"',
    '*',
    ',',
    '!',
    '=',
    'X',
    'NOP',
    'LDAA',
    'FCC',
    'EQU',
    'IF',
    'MACRO',
    'ENDM',
    '1',
    '#',
  ];
  const workspace = new Workspace();
  const path = canonicalPath('/absent/main.asm');
  const viewOf = (text: string) => (workspace.setText(path, text), workspace.view(path)!);
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 60, size: 'max' }),
      fc.constantFrom('motorola', 'generic', 'tasm'),
      (text, dialect) => {
        workspace.configure({ settings: { ...defaultSettings, cpu: '6800', dialect } });
        const before = viewOf(text);
        const after = viewOf(applyEdits(text, alignColumns(before, 8)));
        expect(after.analysis.assembly.image).toEqual(before.analysis.assembly.image);
        expect(alignColumns(after, 8)).toEqual([]);
      },
    ),
    { numRuns: 100 },
  );
});
