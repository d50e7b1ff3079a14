import { debugType } from '../../extension/names';
import { PROJECT_FILE_NAME } from '../../project/files/file-kinds';
import { commandContributions } from './commands';
import { debuggerContributions } from './debugger';
import { languageContributions } from './languages';
import { settingContributions } from './settings';
import { taskContributions } from './tasks';
import { walkthroughContributions } from './walkthrough';

export function generatedManifest(): object {
  return {
    // VS Code adds the events of our commands, views and tasks, and of each language that has a configuration.
    activationEvents: [
      `onDebugResolve:${debugType}`,
      `workspaceContains:${PROJECT_FILE_NAME}`,
      'workspaceContains:**/*.{asm,ASM}',
    ],
    contributes: {
      ...languageContributions(),
      ...settingContributions(),
      ...commandContributions(),
      ...debuggerContributions(),
      ...taskContributions(),
      ...walkthroughContributions(),
    },
  };
}
