import * as vscode from 'vscode';

// Dismissing any of these prompts throws a CancellationError, which ends the command in silence.

type Filters = Record<string, string[]>;

function answered<T>(answer: T | undefined): T {
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}

export async function ask(
  prompt: string,
  value?: string,
  validateInput: (text: string) => string | undefined = (text) => (text.trim() ? undefined : 'Type a value.'),
): Promise<string> {
  return answered(await vscode.window.showInputBox({ prompt, value, validateInput }));
}

export async function pick<T>(
  placeHolder: string,
  choices: readonly T[],
  describe: (choice: T) => vscode.QuickPickItem,
): Promise<T> {
  const items = choices.map((choice) => ({ ...describe(choice), choice }));
  return answered(await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true })).choice;
}

export async function askSavePath(suggested: string, filters?: Filters): Promise<string> {
  return answered(await vscode.window.showSaveDialog({ defaultUri: vscode.Uri.file(suggested), filters })).fsPath;
}

export async function askOpenPath(suggested: string | undefined, filters: Filters): Promise<string> {
  const defaultUri = suggested === undefined ? undefined : vscode.Uri.file(suggested);
  return answered(await vscode.window.showOpenDialog({ defaultUri, filters }))[0].fsPath;
}
