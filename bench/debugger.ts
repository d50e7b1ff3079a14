import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { withDebugRun, type DebugRun } from './debug-run';
import { MIB, millisecondsOf, ownWorkload, type Figures, type Row } from './rows';

const CPUS = ['8080', '6800', '8070', 'psc1000'];
/** In each workload, the innermost loop, and a condition that is never true there. */
const HOT_SPOTS: Readonly<Record<string, { name: string; condition: string }>> = {
  8080: { name: 'SHIFT', condition: 'B > 8 && [HL] == 1' },
  6800: { name: 'FOLD', condition: 'X < $2000 && [X] == 1' },
  8070: { name: 'fold', condition: 'P2 < 0x2000 && [P2] == 1' },
  psc1000: { name: 'stir', condition: 'ct > 512 && [x] == 1' },
};

async function forEachCpu(measure: (run: DebugRun, cpu: string) => Promise<Figures>): Promise<Figures> {
  const figures: Record<string, number> = {};
  for (const cpu of CPUS) {
    const own = await withDebugRun(ownWorkload(cpu), cpu, (run) => measure(run, cpu));
    for (const [label, value] of Object.entries(own)) figures[`${cpu}: ${label}`] = value;
  }
  return figures;
}

async function runFor(run: DebugRun, milliseconds: number): Promise<void> {
  await run.send('continue', { threadId: 1 });
  await setTimeout(milliseconds);
}

const condition: Row = {
  name: 'condition',
  measure: () =>
    forEachCpu(async (run, cpu) => {
      const cycles = 5e7;
      const { body } = await run.send('setFunctionBreakpoints', { breakpoints: [HOT_SPOTS[cpu]] });
      if (!body.breakpoints[0].verified) throw new Error(body.breakpoints[0].message);
      const seconds = await run.timeCycles(cycles);
      return { 'times the real chip': cycles / seconds / (await run.status()).clockHz };
    }),
};

const latency: Row = {
  name: 'latency',
  measure: () =>
    forEachCpu(async (run) => {
      await run.timeCycles(1e9);
      await runFor(run, 100);
      return {
        'ms to pause': await millisecondsOf(() => run.move('pause')),
        'ms to step': await millisecondsOf(() => run.move('stepIn')),
        'ms to step back': await millisecondsOf(() => run.move('stepBack')),
      };
    }),
};

const launch: Row = {
  name: 'launch',
  measure: async () => ({
    "ms from the adapter's start to the first stop": await millisecondsOf(() =>
      withDebugRun(ownWorkload('8080'), '8080', async () => undefined),
    ),
  }),
};

const analyser: Row = {
  name: 'analyser',
  measure: () =>
    withDebugRun(ownWorkload('6800'), '6803', async (run) => {
      const rows = 1e6;
      await run.send('chipbench/capture', { depth: rows, stopAt: 'full' });
      const stopped = once(run, 'stopped');
      const captured = await millisecondsOf(() => run.send('continue', { threadId: 1 }).then(() => stopped));
      const page = (first: number): Promise<unknown> =>
        run.send('chipbench/capturedRows', { display: 'mnemonic', count: 50, first });
      return {
        'ms to capture a million cycles': captured,
        'ms to their first page': await millisecondsOf(() => page(0)),
        'ms to another page': await millisecondsOf(() => page(rows / 2)),
      };
    }),
};

const memory: Row = {
  name: 'memory',
  onRequest: true,
  measure: ({ minutes, workload }) =>
    withDebugRun(workload.memory ?? ownWorkload('churn'), '8080', async (run) => {
      const figures: Record<string, number> = {};
      await runFor(run, 0);
      for (let fifth = 1; fifth <= 5; fifth++) {
        await setTimeout((minutes * 60_000) / 5);
        const { held, resident } = await run.server.usage({ afterCollection: true });
        figures[`MiB held after ${(minutes * fifth) / 5} minutes`] = held / MIB;
        figures[`MiB resident after ${(minutes * fifth) / 5} minutes`] = resident / MIB;
      }
      return { ...figures, 'billion cycles run': (await run.status()).cycles / 1e9 };
    }),
};

export const debuggerRows: readonly Row[] = [condition, latency, launch, analyser, memory];
