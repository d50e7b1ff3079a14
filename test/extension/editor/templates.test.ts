import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { programTemplate, snippetsOf } from '../../../extension/editor/templates';
import { families, parts } from '../../../isa/registry';
import { consoleText } from '../../../project/console-text';
import { createMachine } from '../../../project/create-machine';
import { loadProgram } from '../../../project/load-program';
import { repositoryRoot } from '../../../scripts/paths';

function load(text: string) {
  const file = path.resolve('/new/hello.asm');
  return loadProgram({ path: file, openText: (asked) => (asked.endsWith('hello.asm') ? text : undefined) });
}

test.each(parts)('a new program for the $id prints its greeting and ends, with no settings', (part) => {
  const { program, diagnostics } = load(programTemplate(repositoryRoot, part));
  expect(diagnostics).toEqual([]);
  expect(program!.part.value).toBe(part);

  const machine = createMachine(program!);
  const printed: number[] = [];
  machine.console.onOutput = (byte) => printed.push(byte);
  const [stop] = machine.run(10_000_000);
  expect(consoleText(printed)).toBe(`Hello from the ${part.id.toUpperCase()}!\r\n`);
  expect(stop.kind).toMatch(/^(exit|loop)$/);
});

/** The text that results from accepting every placeholder. */
function expand(body: readonly string[]) {
  const text = body.join('\n');
  const placeholder = (number: string) => new RegExp(`\\$\\{${number}:([^}]*)}`).exec(text)![1];
  return text
    .replace(/\$\{\d:([^}]*)}/g, '$1')
    .replace(/(?<!\\)\$(\d)/g, (_, number) => placeholder(number))
    .replaceAll('\\$', '$');
}

describe.each(families)('snippets of $id', (family) => {
  test.each(Object.entries(snippetsOf(repositoryRoot, family)))('%s assembles', (_description, { body }) => {
    expect(load(`\tCPU\t${family.parts[0].id}\n${expand(body)}\n`).diagnostics).toEqual([]);
  });
});
