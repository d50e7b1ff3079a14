export type StateValue = number | boolean | Uint8Array | Uint16Array | Uint32Array | number[] | StateRecord;

/**
 * Everything about a component that changes as the machine runs, as plain data. The machine copies it out and writes
 * it back in place, so a component may keep references into it. Its keys are part of the saved-state format.
 */
export interface StateRecord {
  [key: string]: StateValue;
}

export interface Stateful {
  readonly state: StateRecord;
  /** Rebuilds whatever is derived from `state`. It must not drive pins or set timers: those are restored too. */
  restored?(): void;
}

export function copyState(state: StateRecord): StateRecord {
  const copy: StateRecord = {};
  for (const [key, value] of Object.entries(state)) {
    if (typeof value !== 'object') copy[key] = value;
    else copy[key] = Array.isArray(value) || ArrayBuffer.isView(value) ? value.slice() : copyState(value);
  }
  return copy;
}

export function restoreState(state: StateRecord, saved: StateRecord): void {
  for (const [key, current] of Object.entries(state)) {
    const value = saved[key];
    if (typeof current !== 'object') {
      state[key] = value;
    } else if (Array.isArray(current)) {
      current.length = 0;
      for (const item of value as number[]) current.push(item);
    } else if (ArrayBuffer.isView(current)) {
      current.set(value as Uint8Array);
    } else {
      restoreState(current, value as StateRecord);
    }
  }
}
