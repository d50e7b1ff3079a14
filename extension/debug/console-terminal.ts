import path from 'node:path';
import * as vscode from 'vscode';
import type { MachineInfo } from '../../debug-adapter/custom-requests';
import { showFailure } from '../register-command';
import { onAdapterEvent, request } from './sessions';
import { TerminalText } from './terminal-text';

const FULL_RESET = '\x1bc';

function remark(text: string): string {
  return `\x1b[0;2m${text.replace(/\p{Cc}/gu, '')}\x1b[0m\r\n`;
}

/** A terminal wired to the console of one run. It outlives the run, and the next run takes it over. */
class ConsoleTerminal implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.written.event;
  private readonly renamed = new vscode.EventEmitter<string>();
  readonly onDidChangeName = this.renamed.event;
  readonly terminal: vscode.Terminal;
  session: vscode.DebugSession | undefined;
  private text = new TerminalText();
  /** What was written before the terminal opened, which VS Code would drop. */
  private backlog: string | undefined = '';

  constructor(
    program: string,
    private readonly onClose: () => void,
  ) {
    const iconPath = new vscode.ThemeIcon('chip');
    this.terminal = vscode.window.createTerminal({
      name: path.basename(program),
      iconPath,
      pty: this,
      isTransient: true,
    });
  }

  open(): void {
    if (this.backlog) this.written.fire(this.backlog);
    this.backlog = undefined;
  }

  close(): void {
    this.onClose();
    if (this.session) void vscode.debug.stopDebugging(this.session);
  }

  handleInput(text: string): void {
    if (this.session) request(this.session, 'chipbench/input', { text }).catch(showFailure);
  }

  start(session: vscode.DebugSession, { program, cpuTitle, board }: MachineInfo): void {
    const isRestart = this.session !== undefined;
    this.session = session;
    this.text = new TerminalText();
    this.renamed.fire(path.basename(program));
    this.write(FULL_RESET + remark(`${path.basename(program)}: ${cpuTitle}, board ${board}`));
    // Under the debugger the keyboard stays with the editor, for F9 and F10.
    if (!isRestart) this.terminal.show(!session.configuration.noDebug);
  }

  print(bytes: Uint8Array): void {
    this.write(this.text.decode(bytes));
  }

  end(): void {
    this.session = undefined;
    this.write(`\r\n${remark('The run has ended.')}`);
  }

  private write(text: string): void {
    if (this.backlog === undefined) this.written.fire(text);
    else this.backlog += text;
  }
}

export function registerConsoleTerminals(): vscode.Disposable[] {
  const consoles = new Set<ConsoleTerminal>();
  const consoleOf = ({ id }: vscode.DebugSession): ConsoleTerminal | undefined =>
    [...consoles].find(({ session }) => session?.id === id);

  function freeConsole(program: string): ConsoleTerminal {
    const idle = [...consoles].find((each) => !each.session);
    const free: ConsoleTerminal = idle ?? new ConsoleTerminal(program, () => consoles.delete(free));
    consoles.add(free);
    return free;
  }

  return [
    onAdapterEvent('chipbench/started', (info, session) => {
      if (!info.hasConsole || session.configuration.console !== 'terminal') return;
      (consoleOf(session) ?? freeConsole(info.program)).start(session, info);
    }),
    onAdapterEvent('chipbench/output', ({ data }, session) => consoleOf(session)?.print(Buffer.from(data, 'base64'))),
    vscode.debug.onDidTerminateDebugSession((session) => consoleOf(session)?.end()),
    new vscode.Disposable(() => consoles.forEach(({ terminal }) => terminal.dispose())),
  ];
}
