import { execFile } from 'node:child_process';
import * as vscode from 'vscode';
import { IMAGE_EXTENSIONS } from '../../assembler/images/formats';
import { isImagePath } from '../../project/files/file-kinds';
import { activeFile } from '../active-file';
import { cliProcess } from '../cli-process';
import { withEnding } from '../names';
import { askForImageCpu } from '../pick-part';
import { askOpenPath, askSavePath } from '../prompts';
import { registerCommand } from '../register-command';

export function registerDisassemble(context: vscode.ExtensionContext): vscode.Disposable {
  return registerCommand('chipbench.disassemble', async (clicked?: unknown) => {
    const image = await imageAtHand(clicked);
    const cpu = await askForImageCpu(image);
    const output = await askSavePath(withEnding(image.fsPath, '.asm'));
    const { command, args, env } = cliProcess(
      context,
      'disasm',
      image.fsPath,
      '-o',
      output,
      ...(cpu ? ['--cpu', cpu] : []),
    );
    await new Promise<void>((resolve, reject) =>
      execFile(command, args, { env: { ...process.env, ...env } }, (error, _out, complaint) =>
        error ? reject(new Error(complaint.trim() || error.message)) : resolve(),
      ),
    );
    await vscode.window.showTextDocument(vscode.Uri.file(output), { preview: false });
  });
}

async function imageAtHand(clicked: unknown): Promise<vscode.Uri> {
  const file = clicked instanceof vscode.Uri ? clicked : activeFile();
  if (file && isImagePath(file.fsPath)) return file;
  const filters = { Images: IMAGE_EXTENSIONS.map((extension) => extension.slice(1)), 'All files': ['*'] };
  return vscode.Uri.file(await askOpenPath(undefined, filters));
}
