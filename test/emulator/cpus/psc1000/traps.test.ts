import { describe, expect, test } from 'vitest';
import { IDLE } from '../../../../emulator/access';
import { chip, configure, M } from './support';

/** A handler that appends its digit to g1. */
const log = (name: string, digit: number) => `${name}:: push g1 | shl #8 | add #${digit} | pop g1 | ret`;
const vectorName = (it: ReturnType<typeof chip>, vector = -1) => it.machine.part.vectors()[vector]?.name;

describe('nesting', () => {
  const source = `start:: push #fp_ovf_trap_en + fp_nrm_trap_en | pop mode | push #254 << 23 | pop ct | push #0x1000001
    push #it | pop lstack | step | it:: normr | br done | done:: br done
    ${log('overflow', 1)} | ${log('normalize', 2)} | ${log('stepped', 3)}
    .org 0x128 | br overflow | br normalize | .org 0x138 | br stepped`;

  test('traps raised together run in order of priority, with the single step last', () => {
    const it = chip(source);
    it.finish();
    expect([it.register('g1'), it.locals(), it.mpu.calls.frames]).toEqual([0x010203, [], []]);
  });

  test('each is a call from the vector of the one below it, and takes 2+M', () => {
    const it = chip(source);
    it.runTo('it');
    expect(it.runTo(0x128)).toBe(1 + 3 * (2 + M));
    expect(it.locals()).toEqual([it.symbol('it') + 1, 0x138, 0x12c]);
    expect(it.mpu.calls.frames.map(({ site, vector }) => [site, vectorName(it, vector)])).toEqual([
      [it.symbol('it'), 'single_step'],
      [0x138, 'fp_normalize'],
      [0x12c, 'fp_overflow'],
    ]);
  });

  test('a local-stack overflow that a trap causes runs before that trap', () => {
    const it = chip(`start:: push #0x2078 | pop la | push #ls_ovf_trap_en | pop mode | lframe #14 | bkpt
      ${log('overflow', 1)} | break:: push g1 | .org 0x134 | br break | .org 0x140 | br overflow`);
    it.finish();
    expect(it.stack()).toEqual([1]);
  });
});

test('step follows a branch and a literal, one instruction at a time', () => {
  const it = chip(`start:: push #0x4000 | pop x | push #4 | pop ct | push #traced | pop lstack | step
    traced:: push.l #7 | nop | br away | away:: inc #1 | inc #1
    trace:: push r0 | st [x++] | dbr again | done:: br done | again:: step | .org 0x138 | br trace`);
  it.finish();
  const [traced, away] = [it.symbol('traced'), it.symbol('away')];
  expect([0, 4, 8, 12].map((offset) => it.cell(0x4000 + offset))).toEqual([traced + 1, traced + 2, away, away + 1]);
  expect(it.stack()).toEqual([8]);
});

test('calls are reported, and end with their returns', () => {
  const it = chip('start:: nop | call outer | done:: br done | outer:: push #inner | call [] | ret | inner:: ret');
  it.runTo('inner');
  expect(it.mpu.calls.frames).toMatchObject([
    { site: 0x1001, target: it.symbol('outer'), returnAddress: it.symbol('done') },
    { target: it.symbol('inner'), stackPointer: it.mpu.stackPointer },
  ]);
  it.finish();
  expect(it.mpu.calls.frames).toEqual([]);
});

test('a trap with no handler stops the run and names its vector', () => {
  expect(chip('start:: bkpt').run()).toEqual({
    kind: 'fault',
    message: 'the MPU has reached 0x00000134, the breakpoint vector, where there is no code',
  });
});

describe('memory faults', () => {
  /** A31 forces a RAS cycle, and the test plays the mapping hardware: OUT1 pages the memory in. */
  function paged(access: string, { mode = 'mflt_trap_en', miscc = '0' } = {}) {
    const it =
      chip(`start:: ${configure({ misca: 'mshacd', miscc })} | push #${mode} | pop mode | push #0x90000000 | pop x
      ${access} | after:: nop | done:: br done
      handler:: push mode | pop g1 | ldo [mfltdata] | pop g2 | ldo [mfltaddr] | pop g3
      push #0 | sto.i [io1out_i] | pop | ret | .org 0x13c | br handler`);
    it.setCell(0x90000000, 55);
    it.pin('MFLT', 0);
    it.machine.findPin('OUT1')!.onChange(() => it.pin('MFLT', 1));
    return it;
  }
  const latched = (it: ReturnType<typeof chip>) => [it.register('g1') >>> 26, it.register('g2'), it.register('g3')];

  test('a load is abandoned, and runs again after the handler', () => {
    const it = paged('it:: ld [x++]');
    const seen = it.capture();
    it.runTo(0x13c);
    expect([it.locals(), it.stack(), it.register('x')]).toEqual([[it.symbol('it')], [], 0x90000000]);
    expect(seen.at(-2)).toMatchObject({ address: 0x90000000, kind: IDLE, by: 'MPU RAS' });
    it.finish();
    expect([it.stack(), it.register('x'), latched(it)]).toEqual([[55], 0x90000004, [0b000011, 0, 0x90000000]]);
  });

  test('a store latches its data, and runs again', () => {
    const it = paged('push #9 | it:: st [x++]');
    it.runTo(0x13c);
    expect(it.cell(0x90000000)).toBe(55);
    it.finish();
    expect([it.cell(0x90000000), latched(it)]).toEqual([9, [0b100011, 9, 0x90000000]]);
  });

  test('a posted write is left for the handler to finish', () => {
    const it = paged('push #9 | it:: st [x++]', { miscc: 'mspwe' });
    it.runTo(0x13c);
    expect(it.locals()).toEqual([it.symbol('it') + 1]);
    it.finish();
    expect([it.cell(0x90000000), it.register('x'), latched(it)]).toEqual([55, 0x90000004, [0b100011, 9, 0x90000000]]);
  });

  test('a fetch returns to the code that it wanted', () => {
    const it = paged('br [#0x90000010] | .org 0x90000010 | push #3 | br [#after] | .org 0x2000');
    it.runTo(0x13c);
    expect(it.locals()).toEqual([0x90000010]);
    it.finish();
    expect(it.stack()).toEqual([3]);
  });

  test('with the trap off, the first fault is latched and the access goes through', () => {
    const it = paged('ld [x++] | ld [x]', { mode: '0' });
    it.finish();
    expect([it.stack(), it.flag('mflt_exc_sig'), it.onChip('mfltaddr')]).toEqual([[55, 0], 1, 0x90000000]);
  });
});
