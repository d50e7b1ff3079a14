import type { DebugProtocol } from '@vscode/debugprotocol';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect, folderWith, VS_CODE, type Client } from './client';

/** A line is named by a piece of its text, so that a test shows where it means. */
type Place = string | ({ at: string } & Omit<DebugProtocol.SourceBreakpoint, 'line'>);

export interface DebugOptions {
  /** Launch attributes. The CPU is an 8080 that stops on entry, unless these say otherwise. */
  launch?: object;
  name?: string;
  files?: Record<string, string | Uint8Array>;
  features?: object;
  /** With breakpoints, the program runs to the first. */
  breakpoints?: Place[];
}

export type Debugging = Client & ReturnType<typeof sourceTools> & { folder: string; program: string; firstStop: any };

/** Launches a program as an editor does, and waits for its first stop or its end. */
export async function debug(source: string | Uint8Array, options: DebugOptions = {}): Promise<Debugging> {
  const { name = 'main.asm', files, features, breakpoints } = options;
  const folder = folderWith({ [name]: source, ...files });
  const program = join(folder, name);
  const bare = connect();
  const client = Object.assign(bare, sourceTools(bare, program), { folder, program, firstStop: undefined });
  await client.request('initialize', { ...VS_CODE, ...features });
  const initialized = client.next('initialized');
  const launched = client.request('launch', { program, cpu: '8080', stopOnEntry: !breakpoints, ...options.launch });
  await Promise.race([initialized, launched]);
  if (breakpoints) await client.breakAt(breakpoints);
  const stopped = client.next('stopped', 'terminated');
  await client.request('configurationDone');
  await launched;
  return Object.assign(client, { firstStop: await stopped });
}

function sourceTools(client: Client, program: string) {
  const linesOf = (path: string) => readFileSync(path, 'utf8').split(/\r?\n/);
  const textOf = ({ source, line }: Pick<DebugProtocol.Breakpoint, 'source' | 'line'>) =>
    source ? linesOf(source.path!)[line! - 1].trim().replace(/\s+/g, ' ') : undefined;
  const lineOf = (piece: string, path = program) => {
    const index = linesOf(path).findIndex((line) => line.replace(/\s+/g, ' ').includes(piece));
    if (index < 0) throw new Error(`no line holds "${piece}"`);
    return index + 1;
  };
  const here = async (threadId = 1) => textOf((await client.frames(threadId))[0]);
  return {
    lineOf,
    textOf,
    here,
    async breakAt(places: Place[], path = program): Promise<DebugProtocol.Breakpoint[]> {
      const breakpoints = places
        .map((place) => (typeof place === 'string' ? { at: place } : place))
        .map(({ at, ...rest }) => ({ line: lineOf(at, path), ...rest }));
      return (await client.request('setBreakpoints', { source: { path }, breakpoints })).breakpoints;
    },
    /** Makes some moves, and gives the text of the line where each one stopped. */
    async walk(...commands: string[]) {
      const lines = [];
      for (const command of commands) {
        await client.move(command);
        lines.push(await here());
      }
      return lines;
    },
    async stack(threadId = 1) {
      return (await client.frames(threadId)).map(({ name }) => name);
    },
  };
}
