import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { commandList } from '../../../extension/command-list';
import { command, errorsOf, eventually, openSource, workspacePath, writeFile, type Suite } from './support';

async function completionsAt(document: vscode.TextDocument, line: number, column: number) {
  const position = new vscode.Position(line, column);
  const { items } = await command<vscode.CompletionList>(
    'vscode.executeCompletionItemProvider',
    document.uri,
    position,
  );
  return items;
}

export const editingTests: Suite = {
  async 'a .asm file activates the extension, which registers every command'() {
    const document = await openSource('first.asm', '\tMVI\tA,1');
    assert.equal(document.languageId, 'chipbench-asm');
    await eventually(() => vscode.extensions.getExtension('chipbench.chipbench')?.isActive);
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      Object.keys(commandList).filter((id) => !registered.includes(id)),
      [],
    );
  },

  async 'choosing a CPU edits the directive, if there is one'() {
    const document = await openSource('directive.asm', '\tCPU\t6800', '\tLDD\t#1');
    await eventually(() => errorsOf(document.uri).includes('6801'));
    await command('chipbench.selectCpu', '6803');
    assert.equal(document.lineAt(0).text, '\tCPU\t6803');
    await eventually(() => errorsOf(document.uri) === '');
  },

  async 'choosing a dialect is kept in chipbench.json, and changes how the source is read'() {
    const project = writeFile('dialect/chipbench.json', '// Mine.\n{ "version": 1 }\n');
    // Motorola's assembler works from left to right, which makes this 300.
    const document = await openSource('dialect/main.asm', '\tLDAA\t#50+50*3');
    await command('chipbench.selectDialect', 'motorola');
    await eventually(() => errorsOf(document.uri).includes('300'));
    await command('chipbench.selectDialect', 'crasm');
    await eventually(() => errorsOf(document.uri) === '');
    assert.match(fs.readFileSync(project.fsPath, 'utf8'), /^\/\/ Mine[^]*"main.asm": {\s*"dialect": "crasm"/);
  },

  async 'chipbench.json is completed from its schema and checked'() {
    const document = await openSource(
      'checked/chipbench.json',
      '{',
      '  "version": 1,',
      '  "board": "altar",',
      '  ',
      '}',
    );
    await eventually(async () => (await completionsAt(document, 3, 2)).some(({ label }) => label === 'stimulus'));
    await eventually(() => errorsOf(document.uri).includes('altair'));
  },

  async "a plain .asm file gets its own family's snippets"() {
    const document = await openSource('snippets.asm', '\tLXI\tH,0', '');
    const bodies = await eventually(async () => {
      const snippets = (await completionsAt(document, 1, 0)).filter(
        ({ kind }) => kind === vscode.CompletionItemKind.Snippet,
      );
      return snippets.map(({ insertText }) => (insertText as vscode.SnippetString).value).join('\n');
    });
    assert.match(bodies, /\bRET\b/);
    assert.doesNotMatch(bodies, /\bRTS\b/);
  },

  async 'the build task assembles the open program'() {
    await openSource('built.asm', '\tORG\t100H', '\tXRA\tA', '\tHLT');
    const [task] = await vscode.tasks.fetchTasks({ type: 'chipbench' });
    await vscode.tasks.executeTask(task);
    await eventually(() => fs.existsSync(workspacePath('built.hex')));
    assert.match(fs.readFileSync(workspacePath('built.hex'), 'utf8'), /^:02010000AF76D8/);
    await eventually(() => vscode.tasks.taskExecutions.length === 0);
  },

  async "a task in tasks.json puts a closed file's errors in the Problems view"() {
    const source = writeFile('closed.asm', '\tMVI\tA,SIZE\n');
    const task = {
      label: 'rom',
      type: 'chipbench',
      program: 'closed.asm',
      output: 'closed.bin',
      defines: { SIZE: 999 },
    };
    writeFile(
      '.vscode/tasks.json',
      JSON.stringify({ version: '2.0.0', tasks: [{ ...task, problemMatcher: '$chipbench' }] }),
    );
    const rom = await eventually(async () => (await vscode.tasks.fetchTasks()).find(({ name }) => name === 'rom'));
    await vscode.tasks.executeTask(rom);
    await eventually(() => errorsOf(source).includes('999'));
    assert.equal(vscode.languages.getDiagnostics(source)[0].range.start.character, 7);
  },

  async 'an image is disassembled into a new editor'() {
    writeFile('dump/chipbench.json', '{ "version": 1, "cpu": "8080" }');
    await command('chipbench.disassemble', writeFile('dump/rom.bin', Uint8Array.of(0x3e, 0x41, 0x76)));
    const { document } = await eventually(() => vscode.window.activeTextEditor);
    assert.equal(document.languageId, 'chipbench-8080');
    assert.match(document.getText(), /MVI\s+A,41H[^]*HLT/);
  },

  async 'a deleted include is an error until it comes back'() {
    const include = writeFile('gone/sizes.inc', 'SIZE\tEQU\t4\n');
    const document = await openSource('gone/main.asm', '\tINCLUDE\t"sizes.inc"', '\tMVI\tA,SIZE');
    const definitions = () =>
      command<unknown[]>('vscode.executeDefinitionProvider', document.uri, new vscode.Position(1, 8));
    await eventually(async () => (await definitions()).length > 0);
    await vscode.workspace.fs.delete(include);
    await eventually(() => errorsOf(document.uri).includes('sizes.inc'));
    await vscode.workspace.fs.writeFile(include, Buffer.from('SIZE\tEQU\t4\n'));
    await eventually(() => errorsOf(document.uri) === '');
  },
};
