import type { Readable, Writable } from 'node:stream';
import { describeSystemError } from '../project/files/file-reader';

/** The streams that a command works with: the process's own, or a test's. */
export interface Streams {
  readonly stdin: Readable & { readonly isTTY?: boolean; readonly fd?: number; setRawMode?(isRaw: boolean): unknown };
  readonly stdout: Writable & { readonly isTTY?: boolean };
  readonly stderr: Writable;
}

export const ExitStatus = {
  success: 0,
  /** An error in the input, a program fault or a failed test. */
  failure: 1,
  usage: 2,
  cycleLimit: 3,
  /** As shells report an interrupted command, and one whose reader has gone. */
  interrupted: 130,
  closedPipe: 141,
} as const;

/** Ends a command. The message is for the user, and is empty if all has been said. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status: number = ExitStatus.failure,
  ) {
    super(message);
  }
}

/** Text from a user's file must not drive the terminal that shows a message about it. */
export function harmless(text: string): string {
  const escape = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, escape);
}

export function printMessage({ stderr }: Streams, text: string): void {
  stderr.write(`${harmless(text)}\n`);
}

/** Resolves once the data has been taken, so that a slow reader holds the command back. */
export function printOutput({ stdout }: Streams, data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    stdout.write(data, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve();
      else if (error.code === 'EPIPE') reject(new CommandError('', ExitStatus.closedPipe));
      else reject(new CommandError(`cannot write to standard output: ${describeSystemError(error)}`));
    });
  });
}
