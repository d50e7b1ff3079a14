import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { URI } from 'vscode-uri';
import { createMachine } from '../../project/create-machine';
import { loadProgram } from '../../project/load-program';
import { edit } from './editor';
import { boundsIn, measureCalls } from './lens-bounds';

const folder = resolve('examples');
const examples = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.asm'));

test.each(examples)(
  "%s has no warnings, and each routine's measured time and stack are within its lens",
  async (name) => {
    const path = join(folder, name);
    const editor = await edit({});
    const textDocument = {
      uri: URI.file(path).toString(),
      languageId: 'chipbench-asm',
      version: 1,
      text: readFileSync(path, 'utf8'),
    };
    await editor.notify('textDocument/didOpen', { textDocument });
    expect([...editor.diagnostics.values()].flat()).toEqual([]);
    const lenses: any[] = await editor.send('textDocument/codeLens', { textDocument });

    const program = loadProgram({ path }).program!;
    const machine = createMachine(program);
    machine.apply({ kind: 'console', bytes: [...Buffer.from('Hi there\r')], isKeystroke: false });
    const runs = measureCalls(machine, 30_000);
    const checked = [...new Set(runs.map(({ entry }) => entry))].flatMap((entry) => {
      const labels = program.symbols.filter(({ kind, value }) => kind === 'label' && value === entry);
      const first = program.assembly!.lines.find(({ emissions }) => emissions.some(({ address }) => address === entry));
      if (!first) return [];
      const places = [first.line, ...labels.map(({ definition }) => definition!.line)];
      const lens = lenses.find(
        ({ range, command }) => places.includes(range.start.line) && !command.title.startsWith('loop'),
      );
      expect(lens, `a lens for line ${first.line + 1}`).toBeDefined();
      const { least, most, stack } = boundsIn(lens.command.title);
      const outside = runs.filter(
        (run) => run.entry === entry && (run.cycles < least || run.cycles > most || run.stack > stack),
      );
      expect(outside.slice(0, 1), `line ${first.line + 1}: ${lens.command.title}`).toEqual([]);
      return [entry];
    });
    expect(checked.length).toBeGreaterThan(0);
  },
);
