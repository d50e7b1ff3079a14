import { dialects } from '../../assembler/dialects/registry';
import { sourceLanguageIds } from '../../extension/names';
import { profileCycles } from '../../extension/profiling/setting';
import { parts } from '../../isa/registry';
import { defaultSettings, settingsSection, warningCodes, type ChoiceInfo } from '../../language-server/custom-requests';

export function choiceOf(choices: readonly ChoiceInfo[]): { enum: string[]; enumDescriptions: string[] } {
  return { enum: choices.map(({ id }) => id), enumDescriptions: choices.map(({ title }) => title) };
}

function toggle(value: boolean, description: string): object {
  return { type: 'boolean', default: value, description };
}

const detect: ChoiceInfo = { id: '', title: 'Work it out from the source' };
const { cpu, dialect, includePaths, inlayHints, codeLens, warnings } = defaultSettings;

const settings = {
  cpu: {
    type: 'string',
    default: cpu,
    ...choiceOf([detect, ...parts]),
    description: 'The processor, where neither the source nor chipbench.json names one.',
  },
  dialect: {
    type: 'string',
    default: dialect,
    ...choiceOf([detect, ...dialects]),
    description: 'The assembler whose syntax sources use, where chipbench.json names none.',
  },
  includePaths: {
    type: 'array',
    items: { type: 'string' },
    default: includePaths,
    description: 'Further folders to search for includes, relative to the workspace folder.',
  },
  'inlayHints.address': toggle(inlayHints.address, "Show each line's address."),
  'inlayHints.bytes': toggle(inlayHints.bytes, "Show each line's bytes."),
  'inlayHints.cycles': toggle(inlayHints.cycles, "Show each instruction's cycles."),
  'inlayHints.groups': toggle(
    inlayHints.groups,
    "Show each instruction's place in its group, on chips that pack several in a word.",
  ),
  'codeLens.routines': toggle(codeLens.routines, "Show each routine's size, time and stack depth above it."),
  'codeLens.loops': toggle(codeLens.loops, "Show each loop's cycles per pass above it."),
  [profileCycles.key]: {
    type: 'integer',
    minimum: 1,
    default: profileCycles.usual,
    description:
      'The most cycles that Profile Program covers: the first of a fresh run, or the last of a debug session.',
  },
  'warnings.ignore': {
    type: 'array',
    items: {
      type: 'string',
      defaultSnippets: Object.entries(warningCodes).map(([body, description]) => ({ body, description })),
    },
    default: warnings.ignore,
    description: 'Codes of warnings not to show. The Problems view gives the code beside each warning.',
  },
};

/** Sources of the period are laid out for tab stops eight columns apart. */
const editorDefaults = {
  'editor.tabSize': 8,
  'editor.wordBasedSuggestions': 'off',
  // A line often ends in a complete word, and Enter should then start the next.
  'editor.acceptSuggestionOnEnter': 'smart',
  'editor.inlayHints.maximumLength': 0,
  'editor.semanticHighlighting.enabled': true,
  'editor.guides.indentation': false,
};

export function settingContributions(): object {
  const properties = Object.entries(settings).map(([name, setting], order) => [
    `${settingsSection}.${name}`,
    { ...setting, order },
  ]);
  return {
    configuration: { title: 'Chipbench', properties: Object.fromEntries(properties) },
    configurationDefaults: Object.fromEntries(sourceLanguageIds.map((id) => [`[${id}]`, editorDefaults])),
  };
}
