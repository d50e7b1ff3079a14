import { PassThrough, Readable, Writable } from 'node:stream';
import { runCommandLine } from '../../cli/command-line';
import type { Streams } from '../../cli/host';
import { workspace, type Files } from '../project/workspace';

function sink(onText: (text: string) => void) {
  return new Writable({
    write(chunk, _, done) {
      onText(chunk.toString('latin1'));
      done();
    },
  });
}

/** A terminal that notes the modes it is put in. */
export function keyboard() {
  const modes: boolean[] = [];
  return Object.assign(new PassThrough(), { isTTY: true, modes, setRawMode: (isRaw: boolean) => modes.push(isRaw) });
}

/** Runs commands on a folder of files. A word such as `a.asm` or `./lib` names a path in it. */
export function commandLine(files: Files = {}) {
  const folder = workspace(files);
  const start = (command: string, streams: Partial<Streams> = {}) => {
    const args = command.split(' ').map((word) => (/^\.\/|\.[a-z]\w*$/i.test(word) ? folder.path(word) : word));
    const seen = { stdout: '', stderr: '' };
    const status = runCommandLine(args, {
      stdin: Readable.from([]),
      stdout: sink((text) => (seen.stdout += text)),
      stderr: sink((text) => (seen.stderr += text.replaceAll(folder.path('x').slice(0, -1), ''))),
      ...streams,
    });
    return { seen, ended: status.then((status) => ({ status, ...seen })) };
  };
  return { ...folder, start, chipbench: (...args: Parameters<typeof start>) => start(...args).ended };
}
