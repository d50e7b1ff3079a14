import path from 'node:path';
import * as vscode from 'vscode';
import { IMAGE_EXTENSIONS } from '../../assembler/images/formats';
import { isImagePath } from '../../project/files/file-kinds';
import { disassembleProgram } from '../../project/image-source';
import { loadProgram } from '../../project/load-program';
import type { LoadResult, ProgramOptions } from '../../project/program';
import { CPU_UNKNOWN_CODE, formatDiagnostic } from '../../project/report';
import { activeFile } from '../active-file';
import { pickPart } from '../pick-part';
import { plainNotice } from '../plain-text';
import { askOpenPath } from '../prompts';
import { registerCommand } from '../register-command';
import { editorContext } from '../settings';
import { saveProgramOption } from './choices';

/** An image does not say what it is for. If nothing else does, this asks the user, once. */
export async function loadImage(file: vscode.Uri, options?: ProgramOptions): Promise<LoadResult> {
  const load = (): LoadResult => loadProgram({ path: file.fsPath, options, ...editorContext(file) });
  const result = load();
  if (!result.diagnostics.some(({ code }) => code === CPU_UNKNOWN_CODE)) return result;
  const part = await pickPart(`The processor that ${path.basename(file.fsPath)} is for (kept in chipbench.json)`);
  await saveProgramOption(file, 'cpu', part.id);
  return load();
}

export function registerDisassemble(): vscode.Disposable {
  return registerCommand('chipbench.disassemble', async (clicked?: unknown) => {
    const { program, diagnostics } = await loadImage(await imageAtHand(clicked));
    const [error, warning] = ['error', 'warning'].map((kind) => diagnostics.find(({ severity }) => severity === kind));
    if (error || !program) throw new Error(error && formatDiagnostic(error, path.basename));
    if (warning) void vscode.window.showWarningMessage(plainNotice(warning.message));
    const source = { content: disassembleProgram(program).text, language: program.part.value.family.languageId };
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument(source));
  });
}

async function imageAtHand(clicked: unknown): Promise<vscode.Uri> {
  const file = clicked instanceof vscode.Uri ? clicked : activeFile();
  if (file && isImagePath(file.fsPath)) return file;
  const filters = { Images: IMAGE_EXTENSIONS.map((extension) => extension.slice(1)) };
  return vscode.Uri.file(await askOpenPath(undefined, filters));
}
