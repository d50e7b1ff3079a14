/** What the language server offers beyond LSP. The extension imports this file, so it holds only types and data. */

/** As in LSP: counted from 0, in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface InitializationOptions {
  /** False keeps includes and images inside the workspace folders. True if absent. */
  readonly trusted?: boolean;
  /** The client dims what `chipbench/inactiveRegions` lists. Any other gets those lines as comment tokens. */
  readonly dimsInactiveRegions?: boolean;
}

export const settingsSection = 'chipbench';

/** The `chipbench` section of the client's settings, which the server reads with `workspace/configuration`. */
export interface Settings {
  /** Empty to detect it. */
  readonly cpu: string;
  readonly dialect: string;
  readonly includePaths: readonly string[];
  readonly inlayHints: {
    readonly address: boolean;
    readonly bytes: boolean;
    readonly cycles: boolean;
    readonly groups: boolean;
  };
  readonly codeLens: { readonly routines: boolean; readonly loops: boolean };
  /** Codes of warnings not to show. */
  readonly warnings: { readonly ignore: readonly string[] };
}

export const defaultSettings: Settings = {
  cpu: '',
  dialect: '',
  includePaths: [],
  inlayHints: { address: false, bytes: false, cycles: true, groups: true },
  codeLens: { routines: true, loops: true },
  warnings: { ignore: [] },
};

/** The warnings that the editor adds to the assembler's, by code. */
export const warningCodes = {
  'unbalanced-stack': 'Pushes and pops differ between paths to a return.',
  'runs-into-data': 'Execution runs on from an instruction into data.',
  'missing-immediate': 'An operand is read from memory where a constant was probably meant.',
  'read-only-store': 'A store goes to ROM or to a read-only register.',
  'stack-effect': 'A routine does not do what its ( a b -- c ) comment says.',
} as const;

export type WarningCode = keyof typeof warningCodes;

/** Only LSP's standard names, so that every theme colours them. */
export const semanticTokenLegend = {
  tokenTypes: ['keyword', 'macro', 'function', 'variable', 'enumMember', 'parameter', 'comment'],
  tokenModifiers: ['declaration', 'readonly', 'defaultLibrary'],
} as const;

export interface ChoiceInfo {
  readonly id: string;
  readonly title: string;
}

export interface Chosen extends ChoiceInfo {
  /** A few words, such as "from the CPU directive on line 3". */
  readonly reason: string;
  /** What the user may pick instead, this one included. */
  readonly choices: readonly ChoiceInfo[];
}

export interface FileInfo {
  /** The file that is assembled to make sense of this one: itself, unless it is an include. */
  readonly mainUri: string;
  /** The language id of the CPU's family. */
  readonly languageId: string;
  readonly cpu: Chosen;
  readonly dialect: Chosen;
  readonly board: Chosen;
}

/** Each instruction counted once. Where `least` and `most` differ, a branch or the data decides. */
export interface SelectionTiming {
  readonly instructions: number;
  readonly bytes: number;
  /** `most` is absent if there is no bound. */
  readonly cycles: { readonly least: number; readonly most?: number };
  readonly microseconds: { readonly least: number; readonly most?: number };
  /** Ready for a status bar, such as "7 bytes, 21–27 states, 10.5–13.5 µs". */
  readonly text: string;
  readonly tooltip: string;
}

/** Requests to the server, by method. A result is null for a file that cannot be loaded or a selection with no bytes. */
export interface CustomRequests {
  'chipbench/fileInfo': { params: { readonly uri: string }; result: FileInfo | null };
  /** What F5 should run. The file need not be open. */
  'chipbench/mainFile': { params: { readonly uri: string }; result: { readonly uri: string } };
  'chipbench/selectionTiming': {
    params: { readonly uri: string; readonly ranges: readonly Range[] };
    result: SelectionTiming | null;
  };
}

export interface CustomNotifications {
  /** To the client: these files were assembled anew, so their file info and timing may have changed. */
  'chipbench/analysed': { readonly uris: readonly string[] };
  /** To the client: the lines of a file that are not assembled, to be dimmed. Replaces the earlier list. */
  'chipbench/inactiveRegions': { readonly uri: string; readonly ranges: readonly Range[] };
  /** To the server: the user has granted trust. */
  'chipbench/trustChanged': { readonly trusted: boolean };
}
