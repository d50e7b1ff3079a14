import type { AddressRange } from '../bus';

export type RegionDescription = AddressRange & { readonly name?: string } & (
    | { readonly type: 'ram' | 'unmapped' }
    | { readonly type: 'rom'; /** Loaded from `start`. */ readonly contents?: Uint8Array }
    | { readonly type: 'mirror'; readonly of: AddressRange }
  );

export interface DeviceDescription {
  readonly type: string;
  /** The type in upper case if absent. */
  readonly name?: string;
  /** Where its registers are: in memory, or in the I/O space. They cover any memory there. */
  readonly address?: number;
  readonly port?: number;
  /** It is wired to the user's terminal. */
  readonly console?: boolean;
  /** From the device's line to a processor pin. */
  readonly pins?: Readonly<Record<string, string>>;
  readonly options?: Readonly<Record<string, number | boolean | string>>;
}

/** A board, whether built in or from a project file. Addresses that no region holds are unmapped. */
export interface BoardDescription {
  readonly name: string;
  readonly description?: string;
  /** Ids of the parts that fit it; any if absent. */
  readonly cpus?: readonly string[];
  readonly clock?: number;
  readonly mode?: number;
  /** Where a raw image loads by default. */
  readonly origin?: number;
  /** Where the board's monitor keeps the address at which it starts a program, which tapes for it fill in. */
  readonly entryPointer?: number;
  /** Lower-case extensions of raw images that are made for this board, and so imply it and its first CPU. */
  readonly imageExtensions?: readonly string[];
  readonly memory: readonly RegionDescription[];
  readonly devices: readonly DeviceDescription[];
}

/** Drives a pin: to `level` at cycle `at`, back after `width` cycles if given, and again every `period` if given. */
export interface Stimulus {
  readonly pin: string;
  /** 0 if absent. */
  readonly at?: number;
  /** The opposite of the pin's idle level if absent. */
  readonly level?: 0 | 1;
  /** Half the period if absent and there is a period. */
  readonly width?: number;
  readonly period?: number;
  /** How many periods; endless if absent. */
  readonly count?: number;
}
