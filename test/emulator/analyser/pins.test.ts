import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PinTrace } from '../../../emulator/analyser/pin-trace';
import { decodeSerial, guessBitCycles } from '../../../emulator/analyser/serial-decoder';
import { vcdLines } from '../../../emulator/analyser/vcd';
import { capturing } from './capturing';

function traceOf(edges: number[]) {
  const trace = new PinTrace('P', 0);
  edges.forEach((cycle, index) => trace.note(index % 2 === 0 ? 1 : 0, cycle));
  return trace;
}

test('a pulse has a width and a period only where its edges were captured', () => {
  const trace = traceOf([10, 13, 20]);
  expect([5, 10, 15, 25].map((cycle) => trace.pulseAt(cycle))).toEqual([
    { level: 0 },
    { level: 1, width: 3, period: 10 },
    { level: 0, width: 7, period: 10 },
    { level: 1, period: undefined },
  ]);
});

test('spans stay few however many edges there are, and tell the truth wherever they are not busy', () => {
  const gaps = fc.array(fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 50, max: 400 })), {
    maxLength: 500,
    size: 'max',
  });
  fc.assert(
    fc.property(gaps, fc.integer({ min: 1, max: 100 }), (widths, pixels) => {
      let end = 0;
      const edges = widths.map((width) => (end += width));
      const spans = traceOf(edges).spans(0, end + 1, pixels);
      expect(spans.length).toBeLessThanOrEqual(2 * pixels + 2);
      spans.forEach(([cycle, level], index) => {
        if (level === 'busy') return;
        const last = (spans[index + 1]?.[0] ?? end + 1) - 1;
        for (const at of [cycle, last]) expect(edges.filter((edge) => edge <= at).length % 2).toBe(level);
      });
    }),
  );
});

test("the SCI's output decodes to what was typed, at the rate found from its pulses", () => {
  const bench = capturing(
    readFileSync('examples/m6800/sci-echo.asm', 'utf8'),
    { depth: 1_000_000 },
    { entry: 'reset' },
  );
  bench.type('UP 42');
  const { capture } = bench.run(200_000);
  const line = capture.pins.find(({ name }) => name === 'P24')!;
  const frames = decodeSerial(line, guessBitCycles(line)!, false, capture.end);
  expect(String.fromCharCode(...frames.map(({ byte }) => byte))).toBe(bench.output());
  expect(bench.output()).toContain('UP 42');
});

test('an inverted line decodes, and a missing stop bit is marked', () => {
  // Resting low: a start bit and 0x0F, and then a break.
  const frames = decodeSerial(traceOf([100, 110, 150, 190, 300, 500]), 10, true, 1000);
  expect(frames.map(({ byte, isBroken }) => [byte, isBroken])).toEqual([
    [0x0f, false],
    [0, true],
  ]);
});

test("the VCD of the timer example has the wave's period, and time only goes forwards", () => {
  const { capture } = capturing(
    readFileSync('examples/m6800/square-wave.asm', 'utf8'),
    { depth: 400 },
    { entry: 'reset' },
  ).run();
  const lines = [...vcdLines(capture)];
  const code = lines.find((line) => line.endsWith(' P21 $end'))!.split(' ')[3];
  const times: number[] = [];
  const rises: number[] = [];
  for (const line of lines) {
    if (/^#\d+$/.test(line)) times.push(Number(line.slice(1)));
    if (line === `1${code}`) rises.push(times.at(-1)!);
  }
  expect(lines).toContain('$timescale 1ns $end');
  expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  expect(rises.slice(2, 6).map((time, index) => time - rises[index + 1])).toEqual([1e6, 1e6, 1e6, 1e6]);
});
