import path from 'node:path';
import { repositoryRoot } from '../scripts/paths';

export interface BenchOptions {
  /** By row: a shell command that does the same work, and a program to run in place of ours. */
  readonly peer: Readonly<Record<string, string>>;
  readonly workload: Readonly<Record<string, string>>;
  readonly minutes: number;
  /** Lasts for the whole benchmark. */
  readonly scratch: string;
}

/** One round's figures, by a label that includes the unit. */
export type Figures = Readonly<Record<string, number>>;

export interface Row {
  readonly name: string;
  /** It is slow or needs more than Node, so it runs once, and only when it is named. */
  readonly onRequest?: boolean;
  measure(options: BenchOptions): Promise<Figures>;
}

export const MIB = 2 ** 20;

export function ownWorkload(name: string): string {
  return path.join(repositoryRoot, 'bench/workloads', `${name}.asm`);
}

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
