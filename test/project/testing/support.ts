import type { ProgramOptions } from '../../../project/program';
import { testProgram } from '../../../project/testing/test-program';
import { workspace, type Files } from '../workspace';

/** Runs the tests of a source. Each verdict is `pass`, or the failure as it is printed. */
export function runTests(source: string, options: ProgramOptions = { cpu: '8080' }, files: Files = {}) {
  const { load, path, messagesOf } = workspace({ 'a.asm': source, ...files });
  const found = { path: path('a.asm'), ...load('a.asm', options) };
  const events = [...testProgram(found, { isWanted: () => true, withCoverage: true, maxCycles: 200_000 })];
  const results = events.flatMap((event) => (event.kind === 'result' ? [event.result] : []));
  return {
    results,
    verdicts: results.map(({ failure }) => (failure ? messagesOf({ diagnostics: [failure.diagnostic] })[0] : 'pass')),
    messages: events.flatMap((event) => (event.kind === 'diagnostics' ? messagesOf(event) : [])),
    coverage: events.flatMap((event) => (event.kind === 'coverage' ? event.files : [])),
  };
}
