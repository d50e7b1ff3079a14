import { toJsonSchema } from '@valibot/to-json-schema';
import { dialects } from '../../assembler/dialects/registry';
import { builtInBoards } from '../../emulator/registry';
import { debugType, imageLanguageId, panesWantedKey, sourceLanguageIds } from '../../extension/names';
import { parts } from '../../isa/registry';
import { optionsSchema } from '../../project/options-schema';

const openFile = { type: debugType, request: 'launch', name: 'Debug the open file', program: '${file}' };

/** The options that chipbench.json has too, with the names that we know offered but not enforced. */
export function programOptions(): Record<string, object> {
  const options = toJsonSchema(optionsSchema, { typeMode: 'input', errorMode: 'ignore' }).properties as Record<
    string,
    object
  >;
  const offering = (name: string, examples: string[]): object => ({
    ...options[name],
    examples: [...new Set(examples)],
  });
  return {
    ...options,
    cpu: offering(
      'cpu',
      parts.map(({ id }) => id),
    ),
    board: offering(
      'board',
      parts.flatMap(builtInBoards).map(({ name }) => name),
    ),
    dialect: offering(
      'dialect',
      dialects.map(({ id }) => id),
    ),
  };
}

function launchAttributes(): object {
  return {
    program: { type: 'string', description: 'The source or image to run.', default: '${file}' },
    ...programOptions(),
    cwd: { type: 'string', description: 'What relative paths start from; by default the workspace folder.' },
    console: {
      enum: ['terminal', 'output'],
      default: 'terminal',
      description: "Where the program's console goes: a terminal that takes typing, or the Debug Console.",
    },
    input: { type: 'string', description: "Text typed at the program's console when it starts." },
    historyLimit: {
      type: 'number',
      minimum: 0,
      default: 256,
      description: 'The most memory for going back in time, in MiB. 0 turns it off.',
    },
    test: { type: 'string', description: 'The name of a unit test to run in place of the program.' },
    state: { type: 'string', description: 'A saved machine state to start from.' },
  };
}

const icon = '$(chip)';

/** `initialSize` is its share of the panel's width. */
function pane(id: string, name: string, initialSize: number): object {
  return { id: `chipbench.${id}`, type: 'webview', name, icon, initialSize, when: panesWantedKey };
}

export function debuggerContributions(): object {
  return {
    breakpoints: sourceLanguageIds.map((language) => ({ language })),
    debuggers: [
      {
        type: debugType,
        label: 'Chipbench',
        languages: [...sourceLanguageIds, imageLanguageId],
        configurationAttributes: { launch: { required: ['program'], properties: launchAttributes() } },
        initialConfigurations: [openFile],
        configurationSnippets: [
          {
            label: 'Chipbench: Debug a program',
            description: 'Assemble a source, or load an image, and run it on the emulator.',
            body: { ...openFile, name: 'Debug ${1:main.asm}', program: '^"\\${workspaceFolder}/${1:main.asm}"' },
          },
        ],
      },
    ],
    viewsContainers: {
      panel: [
        { id: 'chipbench-machine', title: 'Machine', icon },
        { id: 'chipbench-analyser', title: 'Analyser', icon },
      ],
    },
    views: {
      'chipbench-machine': [pane('registers', 'Registers', 1), pane('memory', 'Memory', 2)],
      'chipbench-analyser': [pane('analyser', 'Analyser', 1)],
    },
  };
}
