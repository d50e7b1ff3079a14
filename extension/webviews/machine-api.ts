import type { CustomRequestName } from '../../debug-adapter/custom-requests';
import type { CommandId } from '../command-list';

/** What the host offers a pane that shows the machine being debugged. */
export interface MachineApi {
  /** Absent when no program is being debugged. */
  sessionId(): Promise<string | undefined>;
  request(name: CustomRequestName, args: object): Promise<unknown>;
  runCommand(id: CommandId, args: object): Promise<void>;
}

export type MachineEvent = { readonly kind: 'changed' } | { readonly kind: 'reveal'; readonly expression: string };
