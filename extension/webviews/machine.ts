import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { CustomArguments, CustomRequestName, CustomResult } from '../../debug-adapter/custom-requests';
import { messageOf } from '../plain-text';
import { connect } from './connect';
import type { MachineApi, MachineEvent } from './machine-api';

export const host = connect<MachineApi, MachineEvent>();

export function request<Name extends CustomRequestName>(
  name: Name,
  args: CustomArguments<Name>,
): Promise<CustomResult<Name>> {
  return host.call('request', name, args) as Promise<CustomResult<Name>>;
}

/**
 * The latest result of `load`, run again when the machine or a dependency changes; absent with no machine. One load
 * is under way at a time, so that fast scrolling or a busy adapter builds no queue.
 */
export function useMachine<T>(load: (sessionId: string) => Promise<T>, dependencies: unknown[]): T | undefined {
  const [value, setValue] = useState<T>();
  const loader = useRef({ load, busy: false, stale: false }).current;
  loader.load = load;

  async function refresh(): Promise<void> {
    loader.stale = true;
    if (loader.busy) return;
    loader.busy = true;
    while (loader.stale) {
      loader.stale = false;
      const sessionId = await host.call('sessionId');
      // A session that is starting or ending has no machine to answer with.
      setValue(sessionId ? await loader.load(sessionId).catch(() => undefined) : undefined);
    }
    loader.busy = false;
  }

  useLayoutEffect(() => host.onEvent(({ kind }) => kind === 'changed' && void refresh()), []);
  useLayoutEffect(() => void refresh(), dependencies);
  return value;
}

/** Runs something that the user asked for. */
export type Attempt = (action: () => Promise<unknown>) => void;

/** The message of the last attempt, if it failed. */
export function useAttempt(): [problem: string | undefined, attempt: Attempt] {
  const [problem, setProblem] = useState<string>();
  const attempt: Attempt = (action) => {
    setProblem(undefined);
    action().catch((error) => setProblem(messageOf(error)));
  };
  return [problem, attempt];
}
