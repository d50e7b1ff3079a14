import { expect, it } from 'vitest';
import { limits } from '../../assembler/limits';
import { build, bytesOf, type Setup } from './support';

const twice = ' INCLUDE self.inc\n INCLUDE self.inc';

it.each<[string, string, RegExp, Setup?]>([
  ['a file that includes itself', twice, /includes itself/, { files: { 'self.inc': twice } }],
  ['a macro that uses itself', 'M MACRO\n M\n M\n ENDM\n M', /does M use itself/],
  ['REPT 65535 three deep', ' REPT 65535\n REPT 65535\n REPT 65535\n NOP\n ENDM\n ENDM\n ENDM', /more than \d+ lines/],
  ['an empty block with no end', ' WHILE 1\n ENDM', /more than \d+ lines/],
  ['a macro that uses itself between other statements', 'M MACRO\n M! NOP! M\n ENDM\n M! NOP', /does M use itself/],
  [
    'many local labels in a macro that leaves early',
    `M MACRO\n EXITM\n${'.l: DB 0x1\n'.repeat(2000)} ENDM\n REPT 9999\n M\n ENDM`,
    /MiB of text/,
  ],
  ['an argument that doubles', 'M MACRO X\n M X&X\n ENDM\n M A', /line grows/],
  ['#defines that double', '#define P Q Q\n#define Q P P\n .db P', /line grows/],
  ['a deep expression', ` DB ${'('.repeat(5000)}1`, /nested more than/],
  ['a long line', ` DB ${'1,'.repeat(limits.lineLength)}1`, /line is longer/],
  ['a huge file', ' '.repeat(limits.fileCharacters + 1), /file is larger/],
  ['2 GiB of fill', ' .space 0x80000000, 1', /MiB of output/, { cpu: 'psc1000' }],
  ['a flood of errors', ' X\n'.repeat(limits.diagnostics + 9), /rest are not shown/],
])(
  'refuses %s',
  (_, text, message, setup) => {
    const refusals = build(text, setup).diagnostics.filter(({ code }) => code === 'limit');
    expect(refusals.map((each) => each.message)).toEqual([expect.stringMatching(message)]);
  },
  120_000,
);

it('goes on with the main file after a refusal', () => {
  const assembly = build('M MACRO\n M\n ENDM\n M\nAFTER: DB 300');
  expect(assembly.diagnostics.map(({ code }) => code)).toEqual(['limit', 'value-out-of-range']);
  expect(assembly.findSymbol('AFTER')).toBeDefined();
});

it('reserves 2 GiB at no cost', () => {
  expect(bytesOf(' .byte 1\n .space 0x80000000\n .byte 2', { cpu: 'psc1000' })).toBe('01 02');
});

it('settles a chain of names that are each defined further down', () => {
  const chain = Array.from({ length: 40 }, (_, index) => `N${index} EQU N${index + 1}+1\n`).join('');
  expect(bytesOf(` DB N0\n${chain}N40 EQU 0`)).toBe('28');
});
