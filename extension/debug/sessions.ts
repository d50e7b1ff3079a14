import * as vscode from 'vscode';
import type {
  CustomArguments,
  CustomEvents,
  CustomRequestName,
  CustomResult,
} from '../../debug-adapter/custom-requests';
import { debugType } from '../names';

/** The run that the user is looking at, if it is one of ours. */
export function activeSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === debugType ? session : undefined;
}

export function requireSession(): vscode.DebugSession {
  const session = activeSession();
  if (!session) throw new Error('No program is running. Open one and press F5.');
  return session;
}

export async function request<Name extends CustomRequestName>(
  session: vscode.DebugSession,
  name: Name,
  args: CustomArguments<Name>,
): Promise<CustomResult<Name>> {
  return session.customRequest(name, args);
}

export function onAdapterEvent<Name extends keyof CustomEvents>(
  name: Name,
  listener: (body: CustomEvents[Name], session: vscode.DebugSession) => unknown,
): vscode.Disposable {
  return vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
    if (session.type === debugType && event === name) listener(body, session);
  });
}

/** Calls back when the active machine has changed, or another has taken its place. */
export function onActiveMachineChanged(listener: () => void): vscode.Disposable {
  const ifActive = (_body: unknown, session: vscode.DebugSession): void => {
    if (session.id === activeSession()?.id) listener();
  };
  return vscode.Disposable.from(
    onAdapterEvent('chipbench/started', ifActive),
    onAdapterEvent('chipbench/changed', ifActive),
    vscode.debug.onDidChangeActiveDebugSession(listener),
  );
}
