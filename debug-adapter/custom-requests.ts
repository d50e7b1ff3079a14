import type { Profile } from '../project/profiling/profile';
import type { LoadRequest, ProgramOptions } from '../project/program';
import type { AnalyserRequests } from './analyser/requests';

/**
 * What the adapter offers beyond DAP. Every request works while the program runs, unless it says otherwise, and a
 * failure is an error response whose message is for the user. Bytes travel as base64.
 */

export type Speed = 'max' | 'real';

export interface LaunchAttributes extends ProgramOptions {
  readonly program: string;
  readonly noDebug?: boolean;
  /** What a relative `program`, `includePaths` or `state` is relative to. */
  readonly cwd?: string;
  /** `terminal`: the client shows `chipbench/output` events. `output`, the default: it gets DAP output events. */
  readonly console?: 'terminal' | 'output';
  /** The cap on recorded history, in MiB: 256 if absent, and 0 turns time travel off. */
  readonly historyLimit?: number;
  /** A saved machine state to start from. */
  readonly state?: string;
  /** Text typed at the program's console when it starts. */
  readonly input?: string;
  /** The name of a unit test to run in place of the program. */
  readonly test?: string;
  /** Set by an editor, not by users: its settings, and in an untrusted workspace the folders that may be read. */
  readonly settings?: LoadRequest['settings'];
  readonly confineTo?: LoadRequest['confineTo'];
}

export interface MachineInfo {
  readonly program: string;
  readonly cpu: string;
  readonly cpuTitle: string;
  readonly board: string;
  readonly hasConsole: boolean;
  readonly addressBits: number;
  readonly byteOrder: 'big' | 'little';
  readonly clockHz: number;
  readonly cycleName: string;
  /** Registers that usually hold an address, for the Memory pane to follow. */
  readonly pointers: readonly string[];
  /** Both ends are included. Later regions cover earlier ones. */
  readonly regions: readonly MemoryRegion[];
}

export interface MemoryRegion {
  readonly name: string;
  readonly type: 'ram' | 'rom' | 'unmapped' | 'mirror' | 'device';
  readonly start: number;
  readonly end: number;
}

export interface MachineStatus {
  readonly running: boolean;
  readonly cycles: number;
  readonly instructions: number;
  readonly cyclesSinceStop: number;
  readonly clockHz: number;
  readonly speed: Speed;
  /** The cycles that `chipbench/goToCycle` can reach. Absent when history is off. */
  readonly history?: { readonly first: number; readonly last: number };
}

export interface MemoryView {
  readonly address: number;
  /** Cut short at the end of the address space. */
  readonly data: string;
  /** The same range at the stop before this one, for marking changed bytes. */
  readonly previous: string;
  /** In the range, by ascending address. `size` is that of labelled data, and 0 for code. */
  readonly labels: readonly { readonly name: string; readonly address: number; readonly size: number }[];
  /** What answers in the range: ascending, with no gap and no overlap. */
  readonly regions: readonly MemoryRegion[];
}

export interface RegisterView {
  readonly name: string;
  readonly description: string;
  readonly bits: number;
  readonly value: number;
  /** Since the stop before this one. */
  readonly changed: boolean;
  readonly readOnly: boolean;
  readonly group?: string;
  /** Pass it to `chipbench/assign`. */
  readonly expression: string;
  /** Flags and other bit fields, highest first. */
  readonly fields: readonly Omit<RegisterView, 'fields'>[];
}

export interface PinView {
  readonly name: string;
  readonly description: string;
  readonly direction: 'input' | 'output' | 'both';
  readonly role?: 'interrupt' | 'reset';
  readonly level: 0 | 1;
}

export interface StopwatchView {
  readonly id: number;
  readonly from: string;
  readonly to: string;
  readonly count: number;
  /** In cycles; absent until `count` is 1. */
  readonly laps?: { readonly last: number; readonly least: number; readonly most: number; readonly mean: number };
}

export interface InlineValue {
  /** Counts from 0. */
  readonly line: number;
  readonly text: string;
}

type Nothing = Record<string, never>;
/** A number, or an expression such as `BUFFER+2`. */
type Numeric = number | string;

export interface CustomRequests extends AnalyserRequests {
  'chipbench/info': { args: Nothing; result: MachineInfo };
  'chipbench/status': { args: Nothing; result: MachineStatus };
  /** Types at the console: a key or a paste of any size. Line ends become CR, and other text its UTF-8 bytes. */
  'chipbench/input': { args: { text: string }; result: Nothing };

  /** At most 65,536 bytes. To follow a pointer, pass its name and ask again. The start is rounded down to `align`. */
  'chipbench/memory': { args: { address: Numeric; count: number; align?: number }; result: MemoryView };
  /**
   * The next match at or after `from` (at or before, if `backwards`), wrapping round. `pattern` is hex bytes with `??`
   * for any byte, as in `3E ?? D3`, or text in quotes.
   */
  'chipbench/searchMemory': {
    args: { pattern: string; from?: number; backwards?: boolean };
    result: { address?: number; length: number };
  };
  /** Writes a range to a file: Intel HEX or S-records if the extension says so, else raw bytes. */
  'chipbench/saveMemory': { args: { address: Numeric; count: Numeric; path: string }; result: Nothing };
  /** Goes back to the instruction that last wrote a byte. A `stopped` event says who, or that history holds none. */
  'chipbench/lastWrite': { args: { address: Numeric }; result: Nothing };

  'chipbench/registers': {
    args: Nothing;
    result: { status: MachineStatus; threads: { id: number; name: string; registers: RegisterView[] }[] };
  };
  /** Sets a register, flag, pin or memory: `{target: 'flags.Z', value: 1}`, `{target: '[0x2000]', value: '0x41'}`. */
  'chipbench/assign': { args: { target: string; value: Numeric; threadId?: number }; result: { value: number } };
  /** What to show at the ends of some lines of a file. They count from 0, and both ends are included. */
  'chipbench/inlineValues': {
    args: { path: string; firstLine: number; lastLine: number; frameId?: number };
    result: { values: InlineValue[] };
  };

  'chipbench/pins': { args: Nothing; result: { pins: PinView[] } };
  'chipbench/setPin': { args: { name: string; level: 0 | 1 }; result: Nothing };
  /** Holds an interrupt pin, the first if none is named, until the processor takes an interrupt. */
  'chipbench/interrupt': { args: { pin?: string }; result: Nothing };
  'chipbench/reset': { args: Nothing; result: Nothing };
  'chipbench/powerCycle': { args: Nothing; result: Nothing };

  /** These two answer first, and then send `continued` and `stopped`. */
  'chipbench/runCycles': { args: { cycles: Numeric }; result: Nothing };
  'chipbench/goToCycle': { args: { cycle: Numeric }; result: Nothing };
  'chipbench/setSpeed': { args: { speed: Speed }; result: Nothing };

  /** `from` and `to` are labels or other expressions. With both the same it times each round of a loop. */
  'chipbench/addStopwatch': { args: { from: string; to: string }; result: StopwatchView };
  'chipbench/removeStopwatch': { args: { id: number }; result: Nothing };
  'chipbench/stopwatches': { args: Nothing; result: { stopwatches: StopwatchView[] } };

  /** Profiles this many cycles before the present moment, by a replay. */
  'chipbench/profile': { args: { cycles: number }; result: Profile };

  /** The usual extension is `.cbstate`. Loading stops the program. */
  'chipbench/saveState': { args: { path: string }; result: Nothing };
  'chipbench/loadState': { args: { path: string }; result: Nothing };
}

export interface CustomEvents {
  /** The machine is built, at launch and again at each restart. */
  'chipbench/started': MachineInfo;
  /** Bytes that the program printed, when `console` is `terminal`. */
  'chipbench/output': { data: string };
  /** Views are out of date: sent on each stop and edit, and four times a second while the program runs. */
  'chipbench/changed': MachineStatus;
  /** The launch or restart failed on these. Lines and columns count from 0. */
  'chipbench/buildFailed': { errors: { file: string; line: number; column: number; message: string }[] };
}

export type CustomRequestName = keyof CustomRequests;
export type CustomArguments<Name extends CustomRequestName> = CustomRequests[Name]['args'];
export type CustomResult<Name extends CustomRequestName> = CustomRequests[Name]['result'];
