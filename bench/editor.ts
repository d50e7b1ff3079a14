import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { cpuSecondsOfCommand, Server } from './processes';
import { median, MIB, type Figures, type Row } from './rows';

/** V8 is still compiling during the first keystrokes, so those are reported apart from the later half. */
const KEYSTROKES = 100;
const FIRST_KEYSTROKES = 20;
const DASM_RUNS = 20;

/** In dasm's syntax, ten lines to a routine. Most routines are short, so that 100,000 lines fit in 64 KiB. */
function generateSource(lines: number): string {
  const routine = (n: number): string =>
    [
      `; Routine ${n} adds up its table.`,
      `size${n}\tequ\t${(n % 3) + 1}`,
      `sum${n}\tclra`,
      ...(n % 8 === 0
        ? [
            `\tldx\t#table${n}`,
            `next${n}\tadda\t0,x\t; one more`,
            '\tinx',
            `\tcpx\t#table${n}+size${n}`,
            `\tbne\tnext${n}`,
            '\trts',
            `table${n}\tdc.b\t1,size${n}*2,3`,
          ]
        : [
            `; It is a stub for now,`,
            `limit${n}\tequ\tsize${n}*4+1`,
            `\tadda\t#limit${n}`,
            `mask${n}\tequ\tlimit${n}&$0F`,
            '',
            '\trts',
            '; and no more.',
          ]),
    ].join('\n');
  return `\tprocessor 6803\n\torg\t$100\n${Array.from({ length: lines / 10 }, (_, n) => routine(n)).join('\n')}\n`;
}

/** The server's CPU time from a change to its diagnostics, and the memory that the open file takes. */
async function typeInto(file: string): Promise<{ seconds: number; firstSeconds: number; held: number }> {
  const server = new Server('lsp');
  const client = createMessageConnection(new StreamMessageReader(server.output), new StreamMessageWriter(server.input));
  let published = (_errors: string[]): void => undefined;
  client.onNotification(
    'textDocument/publishDiagnostics',
    ({ diagnostics }: { diagnostics: { severity: number; message: string }[] }) =>
      published(diagnostics.filter(({ severity }) => severity === 1).map(({ message }) => message)),
  );
  client.listen();
  const change = async (method: string, params: object): Promise<void> => {
    const errors = new Promise<string[]>((resolve) => (published = resolve));
    await client.sendNotification(`textDocument/${method}`, params);
    if ((await errors).length > 0) throw new Error(`${file}: ${(await errors)[0]}`);
  };
  try {
    await client.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
    const empty = await server.usage({ afterCollection: true });
    const uri = URI.file(file).toString();
    const text = readFileSync(file, 'utf8');
    await change('didOpen', { textDocument: { uri, languageId: 'chipbench-asm', version: 0, text } });
    const times: number[] = [];
    for (let version = 1; version <= KEYSTROKES; version++) {
      // An instruction comes and goes near the top, so that every later address moves.
      const range = { start: { line: 2, character: 0 }, end: { line: 3 - (version % 2), character: 0 } };
      const contentChanges = [{ range, text: version % 2 === 1 ? '\tnop\n' : '' }];
      times.push(
        await server.cpuSecondsOf(() => change('didChange', { textDocument: { uri, version }, contentChanges })),
      );
    }
    return {
      seconds: median(times.slice(KEYSTROKES / 2)),
      firstSeconds: median(times.slice(0, FIRST_KEYSTROKES)),
      held: (await server.usage({ afterCollection: true })).held - empty.held,
    };
  } finally {
    client.dispose();
    server.stop();
  }
}

function sourceOf(lines: number, scratch: string): string {
  const file = path.join(scratch, `lines-${lines}.asm`);
  writeFileSync(file, generateSource(lines));
  return file;
}

const keystroke: Row = {
  name: 'keystroke',
  async measure({ workload, peer, scratch }): Promise<Figures> {
    const file = workload.keystroke ?? sourceOf(10_000, scratch);
    const { seconds, firstSeconds } = await typeInto(file);
    const command = `for run in {1..${DASM_RUNS}}; do ${peer.keystroke ?? 'dasm "$SOURCE" -f3 -o"$OUTPUT"'}; done`;
    const peerSeconds =
      cpuSecondsOfCommand(command, { SOURCE: file, OUTPUT: path.join(scratch, 'peer.bin') }) / DASM_RUNS;
    return {
      'CPU ms from a change to its diagnostics': 1000 * seconds,
      "times the peer's one run": seconds / peerSeconds,
      'the same in the first 20 keystrokes': firstSeconds / peerSeconds,
    };
  },
};

const scale: Row = {
  name: 'scale',
  async measure({ scratch }): Promise<Figures> {
    const small = await typeInto(sourceOf(10_000, scratch));
    const large = await typeInto(sourceOf(100_000, scratch));
    return {
      'CPU ms at 100,000 lines': 1000 * large.seconds,
      'times the time at 10,000': large.seconds / small.seconds,
      'MiB at 100,000 lines': large.held / MIB,
      'times the memory at 10,000': large.held / small.held,
    };
  },
};

export const editorRows: readonly Row[] = [keystroke, scale];
