import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CycleBuffer } from '../../../emulator/analyser/cycle-buffer';
import { summariseIntervals } from '../../../emulator/analyser/notes';
import { describeTrigger, parseTrigger } from '../../../emulator/analyser/pattern';
import { TRAP_READ } from '../../../emulator/page';
import { capturing } from './capturing';

const COUNTING = ' ORG $1000\nstart INCA\n STAA $2000\nlast BRA start';

describe('triggers', () => {
  const scope = { addressBits: 16, portBits: 8, dataBits: 8, valueOf: (name: string) => ({ FACE: 1, X: 2 })[name] };

  test.each([
    ['', 'address XXXX, data XX'],
    ['$F0xx,8X', 'address F0XX, data 8X'],
    ['0x1?', 'address 001X, data XX'],
    ['F800', 'address F800, data XX'],
    ['100,10h', 'address 0064, data 10'],
    ['FACE,X', 'address 0001, data 02'],
    [',0', 'address XXXX, data 00'],
    ['*,xx', 'address XXXX, data XX'],
    ['port:1Xh', 'port 1X, data XX'],
  ])('%j means %s', (text, meaning) => {
    expect(describeTrigger(parseTrigger(text, scope), scope)).toBe(meaning);
  });

  test.each([
    ['NOWHERE', /address "NOWHERE" is no label/],
    ['$10000', /does not fit the 16 bits/],
    ['0,$1XX', /data "\$1XX" does not fit the 8 bits/],
    ['1,2,3', /too many commas/],
  ])('%j is refused', (text, message) => {
    expect(() => parseTrigger(text, scope)).toThrow(message);
  });
});

test('a capture is the slice of the whole trace that lies around the first match', () => {
  const whole = capturing(COUNTING, { depth: 4000 }).run().rows('absolute');
  const size = fc.integer({ min: 0, max: 1500 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 255 }), size, size, (value, pre, more) => {
      const at = whole.findIndex(({ address, text }) => address === 0x2000 && parseInt(text, 16) === value);
      const rows = capturing(COUNTING, { trigger: `$2000,${value}`, pre, depth: more + 1 })
        .run()
        .rows('absolute');
      expect(rows.map(({ cycle }) => cycle)).toEqual(
        whole.slice(Math.max(0, at - pre), at + more + 1).map(({ cycle }) => cycle),
      );
      expect(rows.filter(({ isTrigger }) => isTrigger).map(({ cycle }) => cycle)).toEqual([whole[at].cycle]);
    }),
    { numRuns: 15 },
  );
});

test('the ring keeps its order as it wraps and grows', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(900), fc.nat(900)), { maxLength: 8 }), (steps) => {
      const buffer = new CycleBuffer();
      let [first, next] = [0, 0];
      for (const [pushes, drops] of steps) {
        for (const end = next + pushes; next < end; next++) buffer.push(next, next, 0, 0);
        for (const end = Math.min(next, first + drops); first < end; first++) buffer.dropFirst();
      }
      const kept = Array.from({ length: buffer.length }, (_, index) => buffer.at(index).address);
      expect(kept).toEqual(Array.from({ length: next - first }, (_, index) => first + index));
    }),
    { numRuns: 30 },
  );
});

test('an interval runs from one trigger to the other, or to the same again', () => {
  // INCA 2, STAA 4, BRA 3.
  const summary = (until?: string) =>
    summariseIntervals(capturing(COUNTING, { mode: 'interval', trigger: 'start', until, depth: 8 }).run().capture);
  expect(summary('last')).toMatch(/^4 intervals: least 6 cycles = 6 µs, most 6 /);
  expect(summary()).toMatch(/^4 intervals: least 9 cycles = 9 µs, most 9 /);
});

test('a full capture gives memory its fast path back', () => {
  const { machine } = capturing(COUNTING, { depth: 10 });
  const isSlow = () => (machine.memory.page(0)!.traps[0x1000] & TRAP_READ) !== 0;
  expect(isSlow()).toBe(true);
  machine.run(100);
  expect([isSlow(), machine.memory.observer]).toEqual([false, undefined]);
});

test("the 8080's machine cycles are named, and its ports are apart from memory", () => {
  const source = ' ORG 38H\n HLT\nstart: STA 7\n OUT 7\n EI\n HLT';
  const options = { cpu: '8080', stimulus: [{ pin: 'INT', at: 100 }] };
  const rows = capturing(source, { trigger: 'port:7', depth: 7, allCycles: true }, options).run().rows();
  expect(rows.map(({ addressText, text, note, cycleName }) => `${addressText} ${text} ${note ?? cycleName}`)).toEqual([
    ...['07 00/WR output', '003E EI fetch', '003F HLT fetch', '0040 FF/-- halt acknowledge'],
    ...['0040 RST 7 interrupt acknowledge', 'FFFF 00/WR PCH', 'FFFE 40/WR PCL'],
  ]);
});

test("the INS8070's JSR is one row although it pushes between its operand bytes", () => {
  const source = ' ORG 256\nstart: JSR there\nthere: BZ start';
  const lines = (depth: number) => capturing(source, { depth }, { cpu: '8070' }).run().lines();
  expect(lines(7)).toEqual(["0100 JSR X'0103", 'FFFF 01/WR', 'FFFE 02/WR', "0103 BZ &X'0100"]);
  expect(lines(4)[0]).toBe('0100 JSR +++');
});

test("the PSC1000's fetches show whole groups, with the bus's owner and the kind of cycle", () => {
  const source = 'start:: br on\non:: push.n #1\n push.n #2\n add\n pop\ndone:: br done';
  const rows = capturing(source, { qualify: ['op'], mode: 'matches' }, { cpu: 'psc1000' })
    .run(200)
    .rows();
  expect(rows.find(({ text }) => text.includes('add'))).toMatchObject({
    text: 'push.n #1; push.n #2; add; pop',
    cycleName: expect.stringMatching(/^MPU [CR]AS$/),
  });
});
