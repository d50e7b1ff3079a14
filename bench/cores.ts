import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { createMachine } from '../project/create-machine';
import { loadProgram } from '../project/load-program';
import { withDebugRun } from './debug-run';
import { cpuSecondsOfCommand } from './processes';
import { ownWorkload, type Figures, type Row } from './rows';

const PEER_MEMORY = 0x10000;

function coreRow(cpu: string, cycles: number, workload = cpu): Row {
  return {
    name: cpu,
    async measure(options): Promise<Figures> {
      const program = options.workload[cpu] ?? ownWorkload(workload);
      const { seconds, instructions, clockHz } = await withDebugRun(program, cpu, async (run) => ({
        seconds: await run.timeCycles(cycles),
        ...(await run.status()),
      }));
      const own = {
        'million cycles per CPU second': cycles / seconds / 1e6,
        'times the real chip': cycles / seconds / clockHz,
      };
      if (!options.peer[cpu]) return own;
      const work = {
        ...startingState(program, cpu, options.scratch),
        CYCLES: `${cycles}`,
        INSTRUCTIONS: `${instructions}`,
      };
      return { ...own, 'times as fast as the peer': cpuSecondsOfCommand(options.peer[cpu], work) / seconds };
    },
  };
}

/** What a peer needs in order to run the same instructions: the first 64 KiB as loaded, and where to start. */
function startingState(file: string, cpu: string, scratch: string): Record<string, string> {
  const { program } = loadProgram({ path: file, options: { cpu } });
  if (!program) throw new Error(`${file} does not load`);
  const { memory, processors } = createMachine(program);
  const image = path.join(scratch, 'memory.bin');
  writeFileSync(
    image,
    Uint8Array.from({ length: PEER_MEMORY }, (_, address) => memory.peek(address)),
  );
  return { IMAGE: image, ENTRY: `${processors[0].nextAddress}` };
}

export const coreRows: readonly Row[] = [
  coreRow('8080', 2e9),
  coreRow('6800', 1e9),
  coreRow('6803', 1e9, '6800'),
  coreRow('8070', 2e9),
  coreRow('psc1000', 4e8),
];
