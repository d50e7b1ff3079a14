import { describe, expect, it } from 'vitest';
import { assembleLines, problemsOf } from './support';

describe('what bites on this chip', () => {
  it.each([
    ['sto [msra] | sto [mfltaddr]', 'warning read-only-store at mfltaddr'],
    ['skipz | push.l #1', 'error literal-behind-skip at push.l'],
    ['skipz | push #later | later = 0x1234', 'error literal-behind-skip at push'],
    ['skipc | br [#0]', 'error literal-behind-skip at br'],
    ['.opt vpu | tskipz 1 | ld #1,g1', 'error literal-behind-skip at ld'],
    ['top:: nop | nop | nop | nop | mloop top', 'error micro-loop-too-long at top'],
    ['top:: push.b #9 | nop | nop | mloop top', 'error micro-loop-too-long at top'],
    ['nop | nop | nop | nop | mloop', 'error micro-loop-too-long at mloop'],
    ['.opt vpu | top:: nop | nop | nop | nop | mloop g8,top', 'error micro-loop-too-long at top'],
    ['nop | nop | nop | nop | nop | mloop', 'warning micro-loop-unmarked at mloop'],
    ['nop | top: nop | mloop top', 'error micro-loop-start at top'],
    ['top:: push.l #1 | mloop top', 'error literal-in-micro-loop at mloop'],
    ['top:: nop | nop | nop | skipz | br top', 'error skip-parted at br'],
    ['nop | nop | skipz | br far | far = 0x2000', 'error skip-parted at br'],
    ['top:: push.b #9 | skipz | br top', 'error skip-parted at br'],
    ['nop | nop | nop | skipz | ret', 'error skip-parted at ret'],
    ['nop | nop | skipz | add #1', 'error skip-parted at add'],
    ['nop | nop | skipz out | nop | nop | out:: nop', 'error skip-parted at out'],
    ['.opt vpu | nop | nop | dskipz g8 | jump 0x2000', 'error skip-parted at jump'],
    ['nop | nop | nop | skipz | nop', 'warning skip-parted at nop'],
    ['nop | skipz | nop | push.b #9', 'warning skip-parted at push.b'],
    ['nop | there: nop | br there', 'error unaligned-target at there'],
    ['br 0x20000000', 'error target-out-of-reach at 0x20000000'],
    ['.opt vpu | jump 0x80000000', 'error target-out-of-reach at 0x80000000'],
    ['shift #-4', 'warning shift-count at -4'],
  ])('%s', (source, problem) => expect(problemsOf(source)).toEqual([problem]));

  it.each([
    'push.l #1 | skipz | inc #1',
    'nop | nop | nop | .quad 4 | skipz | br far | far = 0x2000',
    'nop | nop | nop | skipz | .quad 4 | ret',
    '.quad 3 | skipz stack,out | st [] | push | out:: pop',
    'top:: nop | mloop top | push.l #1',
    'top:: push | ld [x++] | xor | testb | pop | skipc | dbr top',
  ])('accepts %s', (source) => expect(problemsOf(source)).toEqual([]));
});

describe('bad statements', () => {
  it.each([
    ['push.n #9', 'push.n holds -7 to 8, not 9'],
    ['push.b #-1', 'push.b holds 0 to 255, not -1'],
    ['push 5', 'for a number or an address, write #value'],
    ['pop r15', 'r0 to r14'],
    ['inc #2', 'inc takes #4 or #1'],
    ['ld [r1]', '[r0]'],
    ['br', 'br takes label or []'],
    ['ret 1', 'ret takes no operand'],
    ['refresh', 'switch with .opt vpu'],
    ['.opt vpu | add', 'switch with .opt mpu'],
    ['.opt vpu | delay g8', 'g1 to g7'],
    ['.opt vpu | outt 8', '0 to 7'],
    ['.opt vpu | ld #1,g0', 'g1'],
    ['.opt dma', '.opt takes mpu'],
    ['.quad 5', '1 to 4'],
    ['push #0x100000000', '32 bits'],
  ])('%s', (source, words) => {
    const { diagnostics } = assembleLines(source);
    expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining(words) }]);
  });
});
