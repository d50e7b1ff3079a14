import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Execution } from '../../debug-adapter/execution/execution';
import { raiseInterrupt } from '../../debug-adapter/signals';
import { Target } from '../../debug-adapter/target';
import { parts } from '../../isa/registry';
import { loadProgram } from '../../project/load-program';
import type { Program } from '../../project/program';
import { BUSY_PROJECT, busyProgram } from './support/busy-programs';
import { folderWith } from './support/client';

/** A machine under the debug engine, with checkpoints so close together that going back crosses many. */
function start(program: Program, limitBytes: number) {
  let onStop = () => {};
  const printed: number[] = [];
  const ignore = () => {};
  const execution = new Execution(new Target(program, { limitBytes, interval: 900 }), {
    ...{ resumed: ignore, edited: ignore, progressed: ignore, note: ignore, logOutput: ignore },
    isCongested: () => false,
    programOutput: (bytes) => printed.push(...bytes),
    stopped: () => onStop(),
  });
  execution.begin(true);
  const move = async (action: () => void) => {
    await new Promise<void>((resolve) => ((onStop = resolve), action()));
    expect(execution.halt?.reason).toMatch(/step|goto/);
  };
  const state = () => {
    const { memory, ...rest } = execution.target.timeline.capture();
    // A page that was first touched in the future is still there after going back, but blank.
    const pages = [...memory].filter(([, chunks]) => chunks.some((chunk) => chunk.some(Boolean)));
    const digests = pages.map(([base, chunks]) => [
      base,
      chunks.reduce((hash, chunk) => hash.update(chunk), createHash('md5')).digest('hex'),
    ]);
    return JSON.stringify({ ...rest, memory: digests.sort() });
  };
  return { execution, move, state, printed };
}

const event = fc.oneof(
  { weight: 12, arbitrary: fc.constant('nothing') },
  { weight: 2, arbitrary: fc.constantFrom('key', 'interrupt', 'poke') },
);

test.each(parts.map((part) => [part.id, part] as const))(
  'on the %s, N steps and K back equal a fresh run of N-K, and forwards again gives the same future',
  async (_, part) => {
    const { source, launch } = busyProgram(part);
    const path = join(folderWith({ 'busy.asm': source, 'chipbench.json': BUSY_PROJECT }), 'busy.asm');
    const { program, diagnostics } = loadProgram({ path, options: { cpu: part.id, ...launch } });
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    let interrupts = 0;

    async function run(limitBytes: number, warmUp: number, events: string[]) {
      const bench = start(program!, limitBytes);
      const { execution, move } = bench;
      const { machine } = execution.target;
      execution.type('ab');
      await move(() => execution.runCycles(warmUp + machine.clock.hz / 2000));
      for (const [index, what] of events.entries()) {
        await move(() => execution.step('in', 0, 'instruction'));
        if (machine.processors[0].calls.frames.some(({ vector }) => vector !== undefined)) interrupts++;
        if (what === 'key') execution.type('k');
        if (what === 'interrupt') raiseInterrupt(execution);
        if (what === 'poke') execution.edit({ kind: 'memory', address: 0x400 + index, bytes: [index + 1] });
      }
      return bench;
    }

    const scripts = fc.array(event, { minLength: 40, maxLength: 90 });
    const property = fc.asyncProperty(
      fc.integer({ min: 0, max: 9000 }),
      scripts,
      fc.nat(),
      async (warmUp, events, choice) => {
        const back = 1 + (choice % 30);
        const { execution, move, state, printed } = await run(2 ** 28, warmUp, events);
        const [future, output, present] = [state(), [...printed], execution.target.machine.cycles];
        for (let step = 0; step < back; step++) await move(() => execution.step('back', 0, 'instruction'));
        expect(state()).toBe((await run(0, warmUp, events.slice(0, -back))).state());

        await move(() => execution.goToCycle(0));
        expect(execution.target.machine.cycles).toBe(0);
        await move(() => execution.runCycles(present));
        expect(state()).toBe(future);
        expect(printed).toEqual(output);
      },
    );
    await fc.assert(property, { numRuns: 3, endOnFailure: true });
    expect(interrupts).toBeGreaterThan(0);
  },
);
