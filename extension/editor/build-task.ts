import path from 'node:path';
import * as vscode from 'vscode';
import { cliProcess } from '../cli-process';
import { problemMatcher, sourceLanguageIds, taskType, withEnding } from '../names';
import { baseFolder, editorContext } from '../settings';
import { assembleArguments, withSettings, type BuildDefinition } from './build-arguments';
import type { LanguageServer } from './language-server';

/** Offers to assemble the active program, and runs the `chipbench` tasks of tasks.json. */
export function registerBuildTasks(context: vscode.ExtensionContext, server: LanguageServer): vscode.Disposable {
  function createTask(
    definition: BuildDefinition & vscode.TaskDefinition,
    scope: vscode.Task['scope'],
    name: string,
    file: vscode.Uri | undefined,
  ): vscode.Task {
    const cwd = typeof scope === 'object' ? scope.uri.fsPath : file && baseFolder(file);
    const build = file ? withSettings(definition, file.fsPath, editorContext(file).settings) : definition;
    const { command, args, env } = cliProcess(context, ...assembleArguments(build));
    const execution = new vscode.ProcessExecution(command, args, { cwd, env });
    const task = new vscode.Task(
      definition,
      scope ?? vscode.TaskScope.Workspace,
      name,
      taskType,
      execution,
      `$${problemMatcher}`,
    );
    task.group = vscode.TaskGroup.Build;
    return task;
  }

  return vscode.tasks.registerTaskProvider(taskType, {
    async provideTasks() {
      const document = vscode.window.activeTextEditor?.document;
      if (document?.uri.scheme !== 'file' || !sourceLanguageIds.includes(document.languageId)) return [];
      const file = await server.mainFile(document.uri);
      const program = path.relative(baseFolder(file), file.fsPath).split(path.sep).join('/');
      const definition = { type: taskType, program, output: withEnding(program, '.hex') };
      return [createTask(definition, vscode.workspace.getWorkspaceFolder(file), `assemble ${program}`, file)];
    },
    resolveTask({ definition, scope, name }) {
      if (typeof definition.program !== 'string') return undefined;
      const file = typeof scope === 'object' ? vscode.Uri.joinPath(scope.uri, definition.program) : undefined;
      return createTask(definition as BuildDefinition & vscode.TaskDefinition, scope, name, file);
    },
  });
}
