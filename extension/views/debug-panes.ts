import * as vscode from 'vscode';
import { onAdapterEvent } from '../debug/sessions';
import { panesWantedKey } from '../names';
import { registerCommand } from '../register-command';
import { MachinePane } from './machine-pane';

/** What `chipbench.showMemory` gets from a key binding or from the menu of a variable. */
interface MemoryTarget {
  readonly address?: string | number;
  readonly variable?: { readonly memoryReference?: string; readonly evaluateName?: string };
}

function offerPanes(): Thenable<void> {
  return vscode.commands.executeCommand('setContext', panesWantedKey, true);
}

export function registerDebugPanes(context: vscode.ExtensionContext): vscode.Disposable[] {
  const registers = new MachinePane(context, {
    name: 'registers',
    requests: [
      'chipbench/info',
      'chipbench/registers',
      'chipbench/assign',
      'chipbench/pins',
      'chipbench/setPin',
      'chipbench/stopwatches',
      'chipbench/removeStopwatch',
    ],
    commands: ['chipbench.setSpeed'],
  });
  const memory = new MachinePane(context, {
    name: 'memory',
    requests: ['chipbench/info', 'chipbench/memory', 'chipbench/searchMemory', 'chipbench/assign'],
    commands: ['chipbench.saveMemory', 'chipbench.goToLastWrite'],
  });
  return [
    registers,
    memory,
    registerCommand('chipbench.showMemory', async (target?: MemoryTarget) => {
      const expression = target?.address ?? target?.variable?.memoryReference ?? target?.variable?.evaluateName;
      const event = expression === undefined ? undefined : ({ kind: 'reveal', expression: `${expression}` } as const);
      await offerPanes();
      await memory.show({ event });
    }),
    onAdapterEvent('chipbench/started', async ({ hasConsole }) => {
      await offerPanes();
      // With no console to show, the panel would otherwise stay empty.
      if (!hasConsole) await memory.show({ preserveFocus: true });
    }),
  ];
}
