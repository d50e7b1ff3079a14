import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Pacer, type HostClock, type Speed } from '../../project/pacing';
import { machineFor, type BenchOptions } from '../support/machine';

/** Runs on a pretend host, on which a cycle costs 100 ns, and gives the share of the last half that it worked. */
async function pace(source: string, options: BenchOptions, speed: Speed = 'max') {
  const { machine } = machineFor(source, options);
  let now = 0;
  const host: HostClock = {
    now: () => now,
    after(milliseconds, callback) {
      now += Math.max(0, milliseconds);
      queueMicrotask(callback);
      return () => undefined;
    },
  };
  const pacer = new Pacer(machine, speed, host);
  const runUntil = async (milliseconds: number) => {
    const [startTime, startCycle] = [now, machine.cycles];
    while (now < milliseconds) {
      const before = machine.cycles;
      expect(machine.run(pacer.beginSlice())).toEqual([]);
      now += (machine.cycles - before) / 10_000;
      await pacer.rest();
    }
    const cyclesPerMs = (machine.cycles - startCycle) / (now - startTime);
    return { load: cyclesPerMs / 10_000, hz: cyclesPerMs * 1000 };
  };
  await runUntil(150);
  return runUntil(300);
}

const altair = { cpu: '8080', board: 'altair' };
const KEY_INTERRUPT = ' MVI A,95H\n OUT 10H\n EI\n';

test("real speed keeps to the chip's clock and sleeps the rest", async () => {
  const { hz } = await pace('work: INR M\n JMP work', altair, 'real');
  expect(hz / 2_000_000).toBeCloseTo(1, 1);
});

test.each<[string, string, BenchOptions]>([
  ['polls', 'wait: IN 10H\n JMP wait', altair],
  ['halts', `${KEY_INTERRUPT} HLT`, altair],
  ['spins on a flag', `${KEY_INTERRUPT}wait: LDA 80H\n ORA A\n JZ wait`, altair],
  [
    'sleeps beside a free-running timer',
    readFileSync('examples/m6800/sci-echo.asm', 'utf8'),
    { cpu: '6803', entry: 'reset' },
  ],
])('a program that %s for a key leaves the host idle', async (_how, source, options) => {
  expect((await pace(source, options)).load).toBeLessThan(0.05);
});

test.each([
  ['in memory', ' LXI H,80H\nwork: INX D\n MOV M,E\n INX H\n MOV M,D\n DCX H\n JMP work'],
  ['in registers', 'work: INX H\n MOV A,H\n ORA L\n JNZ work\n INX D\n JMP work'],
])('a program that works %s runs free, although a key would interrupt it', async (_where, work) => {
  expect((await pace(KEY_INTERRUPT + work, altair)).load).toBeCloseTo(1);
});
