import type { EmissionKind, Fragment } from '../isa/encoder';
import type { Part } from '../isa/family';
import type { Image } from '../isa/image';
import type { InstructionForm, InstructionSet } from '../isa/instruction';

/** Decoded text under its canonical path. Lines end at LF, CRLF or CR, as in the editor. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** The bytes that a character above 127 had in the file, so that strings are never re-encoded. */
  readonly encodeCharacter?: (character: string) => readonly number[] | undefined;
}

/** Finds included files. A failure is a message that names the cause. */
export interface IncludeResolver {
  readText(name: string, from: SourceFile): SourceFile | { readonly error: string };
  readBinary(
    name: string,
    from: SourceFile,
  ): { readonly path: string; readonly bytes: Uint8Array } | { readonly error: string };
}

export interface AssembleOptions {
  readonly part: Part;
  /** A dialect's id; detected if absent. */
  readonly dialect?: string;
  /** Where `dialect` came from, to be shown as the reason for it. */
  readonly dialectReason?: string;
  /** `dialect` is set for many files, so a `;@dialect` comment in this one comes first. */
  readonly dialectIsDefault?: boolean;
  /** The user named the part, so a directive in the source does not change it. */
  readonly partIsForced?: boolean;
  readonly defines?: Readonly<Record<string, number>>;
  readonly includes?: IncludeResolver;
}

/** Lines and columns count from 0, columns in UTF-16 units; `end` is exclusive. */
export interface SourceRange {
  readonly file: string;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly range: SourceRange;
  /** The macro calls and includes that led here, or an earlier definition. */
  readonly related?: readonly { readonly message: string; readonly range: SourceRange }[];
  /** Texts that might be meant in place of `range`, best first. */
  readonly suggestions?: readonly string[];
}

/** One use of a macro, or one round of a repeat block. */
export interface Expansion {
  readonly kind: 'macro' | 'repeat';
  readonly name: string;
  /** The line that asked for it, which may itself be in an expansion. */
  readonly call: AssembledLine;
}

export interface Emission {
  readonly kind: EmissionKind | 'reserved';
  readonly address: number;
  readonly size: number;
  /** Empty when `reserved`. */
  readonly bytes: ArrayLike<number>;
  /** For an instruction. */
  readonly form?: InstructionForm;
  readonly instructionSet?: InstructionSet;
  /** For data: the size of one element, and whether it was written as text. */
  readonly elementSize?: number;
  readonly isText?: boolean;
}

/** What a directive does, whatever its spelling. A `block` is a macro or repeat body; `text` takes free text. */
export type DirectiveRole =
  'if' | 'else' | 'endif' | 'block' | 'end-block' | 'include' | 'data' | 'assignment' | 'origin' | 'text';

export interface StatementSyntax {
  /** Without its colons. */
  readonly label?: Fragment;
  readonly operation?: Fragment;
  /** The operation in upper case, with two words joined. */
  readonly name?: string;
  readonly kind?: 'instruction' | 'directive' | 'macro' | 'unknown';
  readonly role?: DirectiveRole;
  readonly operands: readonly Fragment[];
}

export interface LineSyntax {
  /** Several in dialects that have a statement separator. */
  readonly statements: readonly StatementSyntax[];
  /** With its leading mark, if it has one. */
  readonly comment?: Fragment;
}

/** A line as the last pass met it. A macro's body appears where it is defined and again in each expansion. */
export interface AssembledLine {
  /** Where the text is written: for an expanded line, in the macro's body. */
  readonly file: string;
  readonly line: number;
  /** After substitution, with columns that match the file's unless `expansion` is set. */
  readonly text: string;
  readonly syntax: LineSyntax;
  readonly expansion?: Expansion;
  /** `skipped` is in a false conditional or after END; `definition` is in a macro or repeat body being recorded. */
  readonly state: 'assembled' | 'skipped' | 'definition';
  /** The location counter at its start, after any padding that its label causes. */
  readonly address: number;
  readonly emissions: readonly Emission[];
}

export interface AssemblySymbol {
  /** As first written; a local label is qualified by its scope. */
  readonly name: string;
  readonly kind: 'label' | 'constant' | 'variable';
  /** For a variable, its last value. */
  readonly value: number;
  /** Absent for a predefined name or a define. */
  readonly definition?: SourceRange;
  readonly definedBy?: AssembledLine;
  readonly references: readonly SourceRange[];
  /** Local to a scope or an expansion, so a poor name for a routine. */
  readonly isLocal: boolean;
  /** Why changing the text at `definition` and `references` would not rename it safely. */
  readonly renameObstacle?: string;
}

export interface MacroInfo {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly definition: SourceRange;
  readonly endLine: number;
  readonly references: readonly SourceRange[];
}

export interface Inclusion {
  /** The file name in the directive. */
  readonly range: SourceRange;
  readonly path: string;
}

export interface Assembly {
  readonly part: Part;
  readonly dialect: { readonly id: string; readonly title: string; readonly reason: string };
  /** Not to be run or written out if any diagnostic is an error. */
  readonly image: Image;
  readonly diagnostics: readonly Diagnostic[];
  /** The main file first. */
  readonly files: readonly SourceFile[];
  readonly inclusions: readonly Inclusion[];
  /** This and all below are worked out on first use, which takes several times as long as all above. */
  readonly lines: readonly AssembledLine[];
  readonly symbols: readonly AssemblySymbol[];
  readonly macros: readonly MacroInfo[];
  /** Looks a name up by the dialect's rules, and in the scope of a line if one is given. */
  findSymbol(name: string, scope?: AssembledLine): AssemblySymbol | undefined;
}
