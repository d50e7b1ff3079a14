import type { Command } from 'commander';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { createMachine } from '../../project/create-machine';
import type { Jobs } from '../../project/editor-jobs';
import { loadProgram } from '../../project/load-program';
import { profileOf } from '../../project/profiling/profile';
import { Profiler } from '../../project/profiling/profiler';
import { formatDiagnostic } from '../../project/report';
import { findTestPrograms } from '../../project/testing/find-programs';
import { readSuite } from '../../project/testing/suite';
import { testProgram } from '../../project/testing/test-program';
import { CommandError, ExitStatus, printOutput, type Streams } from '../host';
import { showPath } from '../load';
import { ConsoleInput } from '../running/console-input';
import { runMachine } from '../running/run-machine';

type Workers = {
  [Kind in keyof Jobs]: (
    request: Jobs[Kind]['request'],
    streams: Streams,
  ) => Iterable<Jobs[Kind]['answer']> | AsyncIterable<Jobs[Kind]['answer']>;
};

const workers: Workers = {
  *list({ sources }) {
    const byPath = new Map(sources.map((source) => [source.path, source]));
    const found = findTestPrograms([...byPath.keys()], (path) => loadProgram(byPath.get(path) ?? { path }));
    for (const { path, program, diagnostics } of found) {
      const tests = readSuite(program?.assembly).tests.map(({ name, annotation: { line } }) => ({
        name,
        file: line.file,
        line: line.line,
      }));
      yield { path, tests, error: diagnostics.find(({ severity }) => severity === 'error')?.message };
    }
  },

  test({ source, names, withCoverage }) {
    const isWanted = (name: string): boolean => names.includes(name);
    return testProgram({ path: source.path, ...loadProgram(source) }, { isWanted, withCoverage });
  },

  async *profile({ source, maxCycles }, streams) {
    const { program, diagnostics } = loadProgram(source);
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (error || !program) throw new CommandError(error ? formatDiagnostic(error, showPath) : '');
    const machine = createMachine(program);
    const profiler = new Profiler(program, machine);
    const input = new ConsoleInput({ ...streams, stdin: Readable.from([]) }, undefined);
    const ending = await runMachine(machine, {
      input,
      speed: 'max',
      maxCycles,
      runner: profiler,
      print: () => undefined,
    });
    yield { profile: profileOf(profiler), ending: ending.message };
  },
};

export function addJob(chipbench: Command, streams: Streams): void {
  chipbench
    .command('job', { hidden: true })
    .argument('<kind>')
    .action(async (kind: keyof Jobs) => {
      if (!Object.hasOwn(workers, kind)) throw new CommandError('this command is for the extension', ExitStatus.usage);
      const request = (await json(streams.stdin)) as never;
      for await (const answer of workers[kind](request, streams))
        await printOutput(streams, `${JSON.stringify(answer)}\n`);
    });
}
