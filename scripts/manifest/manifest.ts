import { debugType } from '../../extension/names';
import { commandContributions } from './commands';
import { debuggerContributions } from './debugger';
import { languageContributions } from './languages';
import { settingContributions } from './settings';
import { taskContributions } from './tasks';
import { walkthroughContributions } from './walkthrough';

export function generatedManifest(): object {
  return {
    // VS Code adds the events of our commands, views and tasks, and of each language that has a configuration.
    activationEvents: [`onDebugResolve:${debugType}`],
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
