/** Past any of these the assembler refuses with an error whose code is `limit`. */
export const limits = {
  /** In one source file. */
  fileCharacters: 16 * 1024 * 1024,
  /** In one line, after macro arguments are put in. */
  lineLength: 16_384,
  includeDepth: 64,
  macroDepth: 200,
  /** Lines that macros, repeat blocks and repeated includes add to one pass. */
  expandedLines: 500_000,
  expandedCharacters: 16 * 1024 * 1024,
  /** Brackets and prefix operators inside one another. */
  expressionDepth: 200,
  passes: 100,
  /** Lines read in all passes together, after which no further pass begins. */
  linesInAllPasses: 5_000_000,
  outputBytes: 16 * 1024 * 1024,
  diagnostics: 5000,
} as const;
