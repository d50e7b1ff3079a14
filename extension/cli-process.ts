import type * as vscode from 'vscode';

export interface CliProcess {
  readonly command: string;
  readonly args: string[];
  readonly env: Record<string, string>;
}

/** How to run the bundled command line with the editor's own Node, so that users need install none. */
export function cliProcess(context: vscode.ExtensionContext, ...args: string[]): CliProcess {
  return {
    command: process.execPath,
    args: [context.asAbsolutePath('dist/chipbench.js'), ...args],
    env: { ELECTRON_RUN_AS_NODE: '1' },
  };
}
