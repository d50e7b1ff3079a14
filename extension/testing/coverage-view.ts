import * as vscode from 'vscode';
import { mergeCoverage, type FileCoverage, type LineCoverage } from '../../project/testing/coverage';

const details = new WeakMap<vscode.FileCoverage, vscode.StatementCoverage[]>();
/** VS Code ends a range at the end of its line. */
const LINE_END = 10_000;

export function addCoverage(run: vscode.TestRun, files: readonly FileCoverage[]): void {
  for (const { file, lines } of mergeCoverage(files)) {
    const statements = lines.map(toStatement);
    const coverage = vscode.FileCoverage.fromDetails(vscode.Uri.file(file), statements);
    details.set(coverage, statements);
    run.addCoverage(coverage);
  }
}

export async function loadDetails(_: vscode.TestRun, file: vscode.FileCoverage): Promise<vscode.FileCoverageDetail[]> {
  return details.get(file) ?? [];
}

function toStatement({ line, count, branches }: LineCoverage): vscode.StatementCoverage {
  const range = new vscode.Range(line, 0, line, LINE_END);
  const ways = branches.flatMap(({ taken, notTaken }, index) => {
    const use = branches.length > 1 ? ` (${index + 1})` : '';
    return [
      new vscode.BranchCoverage(taken, undefined, `taken${use}`),
      new vscode.BranchCoverage(notTaken, undefined, `not taken${use}`),
    ];
  });
  return new vscode.StatementCoverage(count, range, ways);
}
