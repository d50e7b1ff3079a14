import type { Assembly, AssemblySymbol, Diagnostic } from '../assembler/assembly';
import type { BoardDescription, Stimulus } from '../emulator/boards/description';
import type { Part } from '../isa/family';
import type { Image } from '../isa/image';

/** Flags, launch attributes and the keys of chipbench.json. A number may be text in any notation of `parseNumber`. */
export interface ProgramOptions {
  readonly cpu?: string;
  readonly dialect?: string;
  readonly board?: string;
  readonly mode?: number | string;
  readonly origin?: number | string;
  /** An address, a label, or `reset`. */
  readonly entry?: number | string;
  readonly stopOnEntry?: boolean;
  readonly speed?: 'max' | 'real';
  /** Cycles per second. */
  readonly clock?: number | string;
  readonly defines?: Readonly<Record<string, number | string>>;
  readonly includePaths?: readonly string[];
  readonly stimulus?: readonly Stimulus[];
}

export interface LoadRequest {
  /** A source or an image. */
  readonly path: string;
  /** From flags or launch attributes: these come first. */
  readonly options?: ProgramOptions;
  /** From the editor's settings: these come after directives and chipbench.json. */
  readonly settings?: Pick<ProgramOptions, 'cpu' | 'dialect' | 'includePaths'>;
  /** The text of an open editor, by canonical path. It stands in for the file. */
  readonly openText?: (path: string) => string | undefined;
  /** In an untrusted workspace: the only folders that includes and images may come from. */
  readonly confineTo?: readonly string[];
}

/** What was chosen, and why in a few words, such as "from the CPU directive on line 3". */
export interface Choice<T> {
  readonly value: T;
  readonly reason: string;
}

/** A source or image with all of its settings resolved. */
export interface Program {
  /** Canonical. */
  readonly path: string;
  readonly part: Choice<Part>;
  readonly board: Choice<BoardDescription>;
  /** Nobody named the board, so the real memory map may be another. */
  readonly isBoardGuessed: boolean;
  /** An undefined value means the chip's own reset. */
  readonly entry: Choice<number | undefined>;
  readonly mode?: number;
  readonly clockHz: number;
  readonly speed: 'max' | 'real';
  readonly stopOnEntry: boolean;
  readonly stimulus: readonly Stimulus[];
  readonly image: Image;
  /** Absent for an image. */
  readonly assembly?: Assembly;
  /** The assembly's, or those of an image's symbol file. */
  readonly symbols: readonly AssemblySymbol[];
  /** Every file that was read or looked for, so that an editor knows when to load again. */
  readonly dependencies: readonly string[];
}

/** Loading never throws. With any error among the diagnostics, `program` is for the editor only, or absent. */
export interface LoadResult {
  readonly program?: Program;
  /** Of the source, its includes, the image, the options and chipbench.json. */
  readonly diagnostics: readonly Diagnostic[];
  /** As a program's, but present when there is no program. */
  readonly dependencies: readonly string[];
}
