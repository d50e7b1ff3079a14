import { IMAGE_EXTENSIONS } from '../../assembler/images/formats';
import { commandList, type CommandId, type CommandInfo } from '../../extension/command-list';
import { debugType, plainLanguage } from '../../extension/names';
import { families } from '../../isa/registry';

function hasExtension(extensions: readonly string[]): string {
  return `resourceExtname =~ /^\\.(${extensions.map((each) => each.slice(1)).join('|')})$/i`;
}

const isImage = hasExtension(IMAGE_EXTENSIONS);
const looksLikeSource = hasExtension([...plainLanguage.extensions, ...families.flatMap((each) => each.fileExtensions)]);
const isSource = 'resourceLangId =~ /^chipbench-(?!image)/';
const isProgram = `${isSource} || ${looksLikeSource} || ${isImage}`;
const inSession = `inDebugMode && debugType == ${debugType}`;

const conditions: Record<NonNullable<CommandInfo['needs']>, string> = {
  source: isSource,
  foreign: `editorIsOpen && !(${isSource}) && !(${isImage})`,
  program: isProgram,
  session: inSession,
};

function menu(when: string, group: string, ...commands: CommandId[]): object[] {
  return commands.map((command, index) => ({ command, when, group: `${group}@${index + 1}` }));
}

export function commandContributions(): object {
  const commands = Object.entries<CommandInfo>(commandList);
  const inRegisters = `view == chipbench.registers && ${inSession}`;
  return {
    commands: commands.map(([command, { title, icon }]) => ({
      command,
      title,
      category: 'Chipbench',
      icon: icon && `$(${icon})`,
    })),
    menus: {
      commandPalette: commands.flatMap(([command, { needs }]) => (needs ? { command, when: conditions[needs] } : [])),
      'file/newFile': [{ command: 'chipbench.newProgram' }],
      'editor/title/run': menu(
        isProgram,
        'navigation',
        'chipbench.debugFile',
        'chipbench.runFile',
        'chipbench.profile',
      ),
      'editor/title': menu(isImage, 'navigation', 'chipbench.disassemble'),
      'editor/context': menu(isSource, 'chipbench', 'chipbench.showReference'),
      'explorer/context': menu(isImage, 'chipbench', 'chipbench.debugFile', 'chipbench.disassemble'),
      'debug/variables/context': menu(inSession, 'navigation', 'chipbench.showMemory'),
      'view/title': [
        ...menu(inRegisters, 'navigation', 'chipbench.goToCycle', 'chipbench.addStopwatch', 'chipbench.interrupt'),
        ...menu(inRegisters, '1_run', 'chipbench.runCycles', 'chipbench.setSpeed'),
        ...menu(inRegisters, '2_pins', 'chipbench.setPin', 'chipbench.reset', 'chipbench.powerCycle'),
        ...menu(inRegisters, '3_state', 'chipbench.saveState', 'chipbench.loadState'),
      ],
    },
    keybindings: [
      // After a whole mnemonic, Tab goes on to the operands rather than accepting what is already there.
      {
        command: 'tab',
        key: 'tab',
        when: `${isSource} && editorTextFocus && suggestWidgetVisible && !suggestionMakesTextEdit && !inSnippetMode`,
      },
      // Until the extension host is up, VS Code's own F5 only opens the Run and Debug view.
      { command: 'chipbench.debugFile', key: 'f5', when: `!debuggersAvailable && ${isSource}` },
      // F5 asks the debuggers of the file's language, so it would never reach us for a binary, or for a source that
      // another extension has claimed. A launch.json, or a run in progress, keeps the key.
      {
        command: 'chipbench.debugFile',
        key: 'f5',
        when: `debugState == inactive && !debugConfigurationType && !(${isSource}) && (${looksLikeSource} || ${isImage})`,
      },
    ],
  };
}
