import { once } from 'node:events';
import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import { Server } from './processes';

const BREAKPOINTS = 100;
/** In the page that 16-bit workloads run from, and clear of what they run. */
const UNUSED_CODE = 0xe000;

/** A program under the debug adapter as a user has it: breakpoints set, call frames tracked and history on. */
export class DebugRun extends ProtocolClient {
  readonly server = new Server('dap');

  /** Resolves when the program has stopped at its entry. */
  static async launch(program: string, cpu: string): Promise<DebugRun> {
    const run = new DebugRun();
    run.connect(run.server.output, run.server.input);
    await run.send('initialize', { adapterID: 'chipbench' });
    const [initialized, stopped] = [once(run, 'initialized'), once(run, 'stopped')];
    const launched = run.send('launch', { program, cpu, stopOnEntry: true, speed: 'max' });
    await Promise.race([initialized, launched]);
    await run.send('setInstructionBreakpoints', {
      breakpoints: Array.from({ length: BREAKPOINTS }, (_, index) => ({
        instructionReference: `0x${(UNUSED_CODE + 4 * index).toString(16)}`,
      })),
    });
    await run.send('configurationDone');
    await Promise.all([launched, stopped]);
    return run;
  }

  /** Sends a request, and waits for the stop that follows. */
  async move(command: string, args: object = {}): Promise<void> {
    const stopped = Promise.race([once(this, 'stopped'), once(this, 'terminated')]);
    await this.send(command, { threadId: 1, ...args });
    await stopped;
    this.removeAllListeners('terminated');
  }

  async status(): Promise<{ cycles: number; instructions: number; clockHz: number }> {
    return (await this.send('chipbench/status', {})).body;
  }

  /** The CPU seconds that so many more cycles take. */
  async timeCycles(cycles: number): Promise<number> {
    const end = (await this.status()).cycles + cycles;
    const seconds = await this.server.cpuSecondsOf(() => this.move('chipbench/runCycles', { cycles }));
    const reached = (await this.status()).cycles;
    if (reached < end) throw new Error(`the workload stopped at cycle ${reached}, short of ${end}`);
    return seconds;
  }
}

export async function withDebugRun<Result>(
  program: string,
  cpu: string,
  use: (run: DebugRun) => Promise<Result>,
): Promise<Result> {
  const run = await DebugRun.launch(program, cpu);
  try {
    return await use(run);
  } finally {
    run.server.stop();
  }
}
