import { execFileSync, fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { repositoryRoot } from '../scripts/paths';

export interface Usage {
  /** CPU time of all threads, the compiler's and the collector's too. */
  readonly seconds: number;
  /** Bytes of live objects and buffers, and bytes in RAM. */
  readonly held: number;
  readonly resident: number;
}

const cli = path.resolve(repositoryRoot, process.env.OUT_DIR ?? 'dist', 'chipbench.js');

/** One of the built servers in a process of its own, as an editor starts it. */
export class Server {
  readonly output: Readable;
  readonly input: Writable;
  private readonly child: ChildProcess;

  constructor(command: 'dap' | 'lsp') {
    const execArgv = ['--expose-gc', '--require', path.join(repositoryRoot, 'bench/usage-probe.cjs')];
    this.child = fork(cli, [command], { execArgv, stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
    this.output = this.child.stdout as Readable;
    this.input = this.child.stdin as Writable;
  }

  async usage({ afterCollection = false } = {}): Promise<Usage> {
    this.child.send(afterCollection);
    return (await once(this.child, 'message'))[0];
  }

  async cpuSecondsOf(work: () => Promise<unknown>): Promise<number> {
    const before = await this.usage();
    await work();
    return (await this.usage()).seconds - before.seconds;
  }

  stop(): void {
    this.child.kill();
  }
}

/** The CPU time of a shell command, from bash's own accounts. */
export function cpuSecondsOfCommand(command: string, environment: Readonly<Record<string, string>> = {}): number {
  const env = { ...process.env, ...environment, LC_ALL: 'C' };
  const accounts = execFileSync('bash', ['-ec', `{ ${command}\n} >/dev/null; times`], { env, encoding: 'utf8' });
  const times = [...accounts.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return times.reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds), 0);
}
