import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { formatOfExtension } from '../../assembler/images/formats';
import { showFailure } from '../register-command';
import { onAdapterEvent } from './sessions';

/** When a program does not launch, says why, goes to its first error and lists the rest. */
export function registerBuildErrors(): vscode.Disposable {
  return onAdapterEvent('chipbench/buildFailed', async ({ errors: [first, ...others] }, { configuration }) => {
    if (!first) return;
    const more = others.length > 0 ? ` (and ${others.length} more)` : '';
    showFailure(`${path.basename(configuration.program)} cannot run: ${first.message}${more}`);

    const format = formatOfExtension(path.extname(first.file));
    if (!fs.existsSync(first.file) || format === 'bin') return;
    // The language server lists the errors of sources, but not those of images.
    if (!format) await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
    const selection = new vscode.Range(first.line, first.column, first.line, first.column);
    await vscode.window.showTextDocument(vscode.Uri.file(first.file), { selection });
  });
}
