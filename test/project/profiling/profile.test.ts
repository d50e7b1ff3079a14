import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { findPart } from '../../../isa/registry';
import { createMachine } from '../../../project/create-machine';
import { profileOf, type ProfileNode } from '../../../project/profiling/profile';
import { Profiler } from '../../../project/profiling/profiler';
import type { ProgramOptions } from '../../../project/program';
import { BUSY_PROJECT, busyProgram } from '../../debug-adapter/support/busy-programs';
import { workspace } from '../workspace';

function start(source: string, options: ProgramOptions) {
  const program = workspace({ 'a.asm': source, 'chipbench.json': BUSY_PROJECT }).program('a.asm', options);
  const machine = createMachine(program);
  return { program, machine, profiler: new Profiler(program, machine) };
}

function profile(source: string, options: ProgramOptions = {}, cycles = 100_000) {
  const { profiler } = start(source, { cpu: '8080', ...options });
  profiler.run(cycles);
  const whole = profileOf(profiler);
  const routines = Object.fromEntries(whole.processors[0].routines.map((each) => [each.name, each]));
  return { ...whole, ...whole.processors[0], routines };
}

const sum = (values: readonly number[]) => values.reduce((total, each) => total + each, 0);
const cyclesOf = (node: ProfileNode): number => node.selfCycles + sum(node.children.map(cyclesOf));

/** Each calls itself without end, so that the stack overflows the debugger's record of it, and then memory. */
const RUNAWAY: Record<string, string> = {
  '8080': ' ORG 8\n EI\n RET\nstart: LXI SP,0\n EI\ndown: NOP\n CALL down\n END start',
  '6800': ' ORG $200\nstart LDS #$7000\n CLI\ndown BSR down\nserve RTI\n ORG $FFF8\n FDB serve,serve,serve,start',
  '8070': ' .=1\n JMP start\n NOP\n NOP\n NOP\n OR S,=1\n RET\nstart: OR S,=1\ndown: JSR down',
  psc1000: '.org 0x104\n reti\n.org 0x1000\nstart:: push #2\n sto [ioie]\n pop\n ei\ndown:: nop\n call down',
};
RUNAWAY['6803'] = RUNAWAY['6800'];

test.each(Object.keys(RUNAWAY))('on the %s every cycle is accounted for, and the run is unchanged', (cpu) => {
  const busy = busyProgram(findPart(cpu)!);
  const pulse = fc.record({
    at: fc.nat(500),
    period: fc.integer({ min: 120, max: 900 }),
    width: fc.integer({ min: 1, max: 60 }),
  });
  const cuts = fc.array(fc.integer({ min: 1, max: 9000 }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(fc.boolean(), pulse, cuts, (recurses, timing, lengths) => {
      const stimulus = [{ pin: busy.launch.stimulus![0].pin, ...timing }];
      const { program, machine, profiler } = start(recurses ? RUNAWAY[cpu] : busy.source, {
        ...busy.launch,
        cpu,
        stimulus,
      });
      const plain = createMachine(program);
      for (const length of lengths) {
        const end = machine.cycles + length;
        expect(profiler.run(end)).toEqual(plain.run(end));
        for (const each of [machine, plain]) each.apply({ kind: 'console', bytes: [65], isKeystroke: true });
      }
      expect(isDeepStrictEqual(machine.snapshot(), plain.snapshot())).toBe(true);
      const { cycles, processors } = profileOf(profiler);
      expect(cycles).toBe(plain.cycles);
      processors.forEach(({ routines, tree, instructions }, index) => {
        const { sites, stoppedCycles } = profiler.processors[index];
        expect(sum(routines.map((each) => each.selfCycles))).toBe(cycles);
        expect(sum(tree.map(cyclesOf))).toBe(cycles);
        expect(sum([...sites.values()].map((each) => each.cycles)) + stoppedCycles).toBe(cycles);
        expect(Math.max(...routines.map((each) => each.totalCycles))).toBeLessThanOrEqual(cycles);
        expect(instructions).toBe(plain.processors[index].instructions);
      });
    }),
    { numRuns: 8 },
  );
});

// The figures below are sums of the states in Intel's manual.

test('a recursion counts once in a total', () => {
  const { routines, files, deepestStack, deepestCalls } = profile(
    'START: LXI SP,800H\n MVI B,3\n CALL DOWN\n HLT\nDOWN: PUSH B\n DCR B\n CNZ DOWN\n POP B\n RET',
  );
  const down = 3 * (11 + 5 + 10 + 10) + 2 * 17 + 11;
  expect(routines.DOWN).toMatchObject({ entries: 3, selfCycles: down, totalCycles: down, line: 4 });
  expect(routines.START).toMatchObject({ selfCycles: 10 + 7 + 17 + 7, totalCycles: 41 + down });
  expect(files[0].lines.find(({ line }) => line === 6)).toEqual({ line: 6, count: 3, cycles: 45 });
  expect([deepestStack?.value, deepestCalls]).toEqual([12, 3]);
});

test('a jump to a routine, and a dispatch through a register, each lead into it', () => {
  const { routines } = profile(
    'START: CALL ONE\n CALL TWO\n LXI H,LAST\n PCHL\nONE: NOP\n JMP TWO\nTWO: RET\nLAST: HLT',
  );
  expect(routines.ONE).toMatchObject({ selfCycles: 14, totalCycles: 24 });
  expect(routines.TWO).toMatchObject({ entries: 2, selfCycles: 20 });
  expect(routines.LAST).toMatchObject({ selfCycles: 7 });
});

test('the time with interrupts masked, and the latency that it causes', () => {
  const source = ` ORG 38H\nSERVE: EI\n RET\nSTART: LXI SP,800H\n EI\nSHUT: DI\n MVI B,10\nSPIN: DCR B\n JNZ SPIN\n EI\n NOP\n HLT\n END START`;
  const { longestMasked, worstLatency, routines } = profile(source, { stimulus: [{ pin: 'INT', at: 51, width: 140 }] });
  expect(longestMasked).toMatchObject({ name: 'SHUT', cycle: 18, value: 7 + 150 + 4 });
  expect(worstLatency).toMatchObject({ name: 'SERVE', cycle: 51, value: 18 + 161 + 4 + 11 - 51 });
  expect(routines.SERVE).toMatchObject({ entries: 1, selfCycles: 11 + 4 + 10 });
});

test('a wait goes to its line, and an interrupt that cannot be masked has a latency too', () => {
  const source = ' ORG $200\nSTART LDS #$1FF\n WAI\nDONE BRA DONE\nSERVE RTI\n ORG $FFFC\n FDB SERVE,START';
  const { files, worstLatency } = profile(source, { cpu: '6800', stimulus: [{ pin: 'NMI', at: 50_000, width: 5 }] });
  expect(files[0].lines[1]).toEqual({ line: 2, count: 1, cycles: 50_000 - 3 });
  // Motorola gives four cycles from a wait to the handler.
  expect(worstLatency).toMatchObject({ name: 'SERVE', value: 4 });
});
