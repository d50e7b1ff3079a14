import { describe, expect, test } from 'vitest';
import { chip, configure, M } from './support';

const request = (bits: number) => `push #${bits} | sto [ioip] | pop`;
const log = (digit: number) => `push g1 | shl #8 | add #${digit} | pop g1`;

describe('the interrupt controller', () => {
  const nested = (guard: string) =>
    chip(`start:: ${request(0x10)} | ei | nop | done:: br done
      four:: push mode | ${guard} | ${log(0x41)} | ${request(0x44)} | ${log(0x42)} | .quad 2 | pop mode | reti
      two:: ${log(0x20)} | reti | six:: ${log(0x60)} | reti
      .org 0x108 | br two | .org 0x110 | br four | .org 0x118 | br six`);

  test('a higher level interrupts a handler, and a lower one waits for its reti', () => {
    const it = nested('nop');
    it.runTo('two');
    expect([it.onChip('ioius'), it.onChip('ioip')]).toEqual([0x14, 0x40]);
    expect(it.mpu.calls.frames.map(({ vector }) => it.machine.part.vectors()[vector!].name)).toEqual(['int4', 'int2']);
    it.finish();
    expect([it.register('g1'), it.onChip('ioius'), it.stack(), it.locals()]).toEqual([0x41204260, 0, [], []]);
  });

  test('a handler that begins with push mode and di runs undisturbed', () => {
    const it = nested('di');
    it.finish();
    expect(it.register('g1')).toBe(0x41422060);
  });

  test('interrupts stay blocked from the vector until an instruction in byte 1', () => {
    const it = chip(`start:: ${configure({ ioie: 1 })} | ${request(0x10)} | ei | nop | done:: br done
      four:: br a | a:: br b | b:: br c | c:: nop | nop | then:: reti | .org 0x100 | reti | .org 0x110 | br four`);
    it.runTo(0x110);
    it.pin('IN0', 0);
    it.runTo('c');
    expect([it.mpu.interruptRequested, it.mpu.interruptsMasked]).toEqual([true, true]);
    it.runTo(0x100);
    expect(it.locals().at(-1)).toBe(it.symbol('then'));
  });

  test('entry is a step of its own between groups, takes 1+M and can be stopped on', () => {
    const it = chip(`start:: ${request(1)} | first:: ei | nop | nop | last: nop | next:: nop | .org 0x100 | reti`);
    it.runTo('last');
    it.machine.step();
    const { instructions } = it.mpu;
    const { cycles } = it.machine;
    expect([it.mpu.startsInstruction, it.mpu.interruptRequested]).toEqual([false, true]);
    it.machine.stops.enabledNotices.add('interrupt');
    expect(it.machine.step()).toEqual([{ kind: 'interrupt', message: 'interrupt 0' }]);
    expect([it.mpu.nextAddress, it.mpu.instructions, it.machine.cycles]).toEqual([0x100, instructions, cycles + 1 + M]);
    expect(it.locals()).toEqual([it.symbol('next')]);
  });

  test('ei as the last instruction of a group is too late for the next one', () => {
    const it = chip(`start:: ${request(1)} | first:: nop | nop | nop | ei | nop | next:: nop | .org 0x100 | reti`);
    it.runTo(0x100);
    expect(it.locals()).toEqual([it.symbol('next')]);
  });

  test('a micro-loop can be interrupted between passes, and loses none', () => {
    const it = chip(
      `start:: ${configure({ ioie: 1 })} | ei | push #500 | pop ct | push #0 | loop:: inc #1 | mloop
      done:: br done | .org 0x100 | push ct | pop g1 | reti`,
      { stimulus: [{ pin: 'IN0', at: 300, width: 5 }] },
    );
    it.finish();
    expect(it.stack()).toEqual([500]);
    expect(it.register('g1')).toBeGreaterThan(300);
  });

  test('a pin that is still low at reti interrupts again; an idle loop lasts while a pin may change', () => {
    const count = (width: number) => {
      const it = chip(
        `start:: ${configure({ ioie: 0x20 })} | ei | nop | done:: br done | .org 0x114 | push g1 | inc #1 | pop g1 | reti`,
        { stimulus: [{ pin: 'IN5', at: 1000, period: 5000, count: 3, width }] },
      );
      it.finish();
      return it.register('g1');
    };
    expect(count(5)).toBe(3);
    expect(count(100)).toBeGreaterThan(12);
  });

  test('a zero written to ioin interrupts only where ioie is set', () => {
    const it = chip(`start:: ${configure({ ioie: 0x01, ioin: 0xfc })}`);
    it.finish();
    expect([it.onChip('ioip'), it.onChip('ioin')]).toEqual([0x01, 0xfd]);
  });
});

describe('the bit inputs', () => {
  const spin = 'push #200 | pop ct | .quad 4 | mloop';
  const pulse = { stimulus: [{ pin: 'IN7', at: 100, width: 5 }] };

  test('a zero stays, however often it is read, until a one is written', () => {
    const it = chip(`start:: ${spin} | ldo [ioin] | ldo [ioin] | ${configure({ ioin: -1 })} | ldo [ioin]`, pulse);
    it.finish();
    expect(it.stack()).toEqual([0x7f, 0x7f, 0xff]);
  });

  test('a bit that is enabled and marked as under service follows its pin', () => {
    const it = chip(`start:: push #-1 | sto.i [io7ius_i] | sto.i [io7ie_i] | pop | ${spin} | ldo [ioin]`, pulse);
    it.machine.run(108);
    expect(it.onChip('ioin')).toBe(0x7f);
    it.finish();
    expect([it.stack(), it.onChip('ioip')]).toEqual([[0xff], 0]);
  });

  test.each([100, 101, 102, 103])('a change at clock %i takes more than 4 and at most 8 to arrive', (at) => {
    const it = chip(`start:: ${spin}`, { stimulus: [{ pin: 'IN2', at }] });
    it.machine.run(at + 4);
    expect(it.onChip('ioin')).toBe(0xff);
    it.machine.run(at + 8);
    expect(it.onChip('ioin')).toBe(0xfb);
  });
});
