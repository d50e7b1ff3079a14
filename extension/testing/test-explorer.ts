import path from 'node:path';
import * as vscode from 'vscode';
import type { Diagnostic, SourceRange } from '../../assembler/assembly';
import { formatDiagnostic } from '../../project/report';
import type { Failure } from '../../project/testing/checker';
import type { FileCoverage } from '../../project/testing/coverage';
import { quote } from '../../project/testing/quoted-text';
import type { TestResult } from '../../project/testing/run-test';
import { debugType } from '../names';
import { messageOf } from '../plain-text';
import { addCoverage, loadDetails } from './coverage-view';
import { runJob, sourceOf } from './job';
import { nameOf, TestTree } from './test-tree';

const { Run, Debug, Coverage } = vscode.TestRunProfileKind;

export function registerTests(context: vscode.ExtensionContext): vscode.Disposable[] {
  const controller = vscode.tests.createTestController('chipbench', 'Chipbench');
  const tree = new TestTree(context, controller);
  const start = async (request: vscode.TestRunRequest): Promise<void> => {
    // The editor has just saved, which may have changed the tests.
    await tree.settled();
    const run = controller.createTestRun(request);
    try {
      await runAll(context, run, chosenTests(controller, request), request.profile?.kind ?? Run);
    } finally {
      run.end();
    }
  };
  controller.createRunProfile('Run', Run, start, true);
  controller.createRunProfile('Debug', Debug, start, true);
  controller.createRunProfile('Coverage', Coverage, start, true).loadDetailedCoverage = loadDetails;
  return [controller, tree];
}

/** By program. One with errors may have no tests. */
function chosenTests(
  controller: vscode.TestController,
  { include, exclude = [] }: vscode.TestRunRequest,
): Map<vscode.TestItem, vscode.TestItem[]> {
  const itemsOf = (collection: vscode.TestItemCollection): vscode.TestItem[] =>
    Array.from(collection, ([, item]) => item).filter((item) => !exclude.includes(item));
  const chosen = new Map<vscode.TestItem, vscode.TestItem[]>();
  for (const program of itemsOf(controller.items)) {
    const isWhole = include?.includes(program) ?? true;
    const tests = itemsOf(program.children).filter((test) => isWhole || include?.includes(test));
    if (isWhole || tests.length > 0) chosen.set(program, tests);
  }
  return chosen;
}

async function runAll(
  context: vscode.ExtensionContext,
  run: vscode.TestRun,
  chosen: ReadonlyMap<vscode.TestItem, readonly vscode.TestItem[]>,
  kind: vscode.TestRunProfileKind,
): Promise<void> {
  const coverage: FileCoverage[] = [];
  for (const test of [...chosen.values()].flat()) run.enqueued(test);
  for (const [program, tests] of chosen) {
    const file = vscode.Uri.file(program.id);
    const pending = new Map(tests.map((test) => [nameOf(test), test]));
    const errors: vscode.TestMessage[] = [];
    try {
      // A run is the same every time, so a debugged test's verdict comes from running it again.
      if (kind === Debug) for (const test of tests) await debugTest(run, file, test);
      const request = { source: sourceOf(file), names: [...pending.keys()], withCoverage: kind === Coverage };
      for await (const event of runJob(context, 'test', request, run.token)) {
        if (event.kind === 'coverage') coverage.push(...event.files);
        if (event.kind === 'diagnostics') errors.push(...tellDiagnostics(run, event.diagnostics));
        if (event.kind !== 'result') continue;
        const test = pending.get(event.result.name);
        if (test) tellResult(run, test, event.result);
        pending.delete(event.result.name);
      }
    } catch (error) {
      if (error instanceof vscode.CancellationError) return;
      errors.push(new vscode.TestMessage(messageOf(error)));
    }
    if (errors.length > 0)
      for (const item of pending.size > 0 ? pending.values() : [program]) run.errored(item, errors);
  }
  addCoverage(run, coverage);
}

/** Resolves when the session has ended. */
async function debugTest(run: vscode.TestRun, file: vscode.Uri, test: vscode.TestItem): Promise<void> {
  if (run.token.isCancellationRequested) return;
  const name = nameOf(test);
  const configuration = { type: debugType, request: 'launch', name, program: file.fsPath, test: name };
  const isOwn = (session: vscode.DebugSession): boolean => session.type === debugType && session.name === name;
  const listeners: vscode.Disposable[] = [];
  const ended = new Promise<void>((resolve) => {
    listeners.push(
      vscode.debug.onDidTerminateDebugSession((session) => isOwn(session) && resolve()),
      vscode.debug.onDidStartDebugSession((session) => {
        if (isOwn(session))
          listeners.push(run.token.onCancellationRequested(() => vscode.debug.stopDebugging(session)));
      }),
    );
  });
  run.started(test);
  try {
    if (await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(file), configuration, { testRun: run }))
      await ended;
  } finally {
    for (const listener of listeners) listener.dispose();
  }
}

function tellDiagnostics(run: vscode.TestRun, diagnostics: readonly Diagnostic[]): vscode.TestMessage[] {
  for (const each of diagnostics)
    print(
      run,
      formatDiagnostic(each, (file) => path.basename(file)),
    );
  return diagnostics.filter(({ severity }) => severity === 'error').map((diagnostic) => toMessage({ diagnostic }));
}

function tellResult(run: vscode.TestRun, test: vscode.TestItem, result: TestResult): void {
  const { name, failure, cycles, output, milliseconds } = result;
  print(run, `${failure ? 'FAIL' : 'pass'}  ${name} (${cycles} cycles)${output && `\n${output}`}`, test);
  if (failure) run.failed(test, toMessage(failure), milliseconds);
  else run.passed(test, milliseconds);
}

/** The output is a terminal, which a program's escape sequences must not drive. */
function print(run: vscode.TestRun, text: string, test?: vscode.TestItem): void {
  run.appendOutput(`${text.replace(/[^\P{Cc}\t\n]/gu, '')}\n`.replaceAll('\n', '\r\n'), undefined, test);
}

function toMessage({ diagnostic: { message, range, related = [] }, difference }: Failure): vscode.TestMessage {
  const shown = difference
    ? vscode.TestMessage.diff(message, quote(difference.expected), quote(difference.actual))
    : new vscode.TestMessage(message);
  const locationOf = ({ file, line, start, end }: SourceRange): vscode.Location =>
    new vscode.Location(vscode.Uri.file(file), new vscode.Range(line, start, line, end));
  shown.location = locationOf(range);
  shown.stackTrace = related.map((each) => {
    const { uri, range } = locationOf(each.range);
    return new vscode.TestMessageStackFrame(each.message, uri, range.start);
  });
  return shown;
}
