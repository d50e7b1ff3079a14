import type { Assembly, AssemblySymbol, MacroInfo, SourceRange } from '../../assembler/assembly';
import { append } from '../collections';

/** Something that a source defines and refers to by name. */
export type Named = AssemblySymbol | MacroInfo;

export function isMacro(named: Named): named is MacroInfo {
  return 'parameters' in named;
}

export interface Occurrence {
  readonly range: SourceRange;
  readonly named: Named;
  readonly isDefinition: boolean;
}

/** Where the assembler met each name, so that scopes are its own. */
export class Names {
  private readonly byLine = new Map<number, Occurrence[]>();

  constructor(private readonly assembly: Assembly) {
    for (const named of [...assembly.symbols, ...assembly.macros]) {
      const { definition, references } = named;
      if (definition) append(this.byLine, definition.line, { range: definition, named, isDefinition: true });
      for (const range of references) append(this.byLine, range.line, { range, named, isDefinition: false });
    }
  }

  /** One place in a macro's body may stand for a different symbol in each expansion. */
  onLine(file: string, line: number): Occurrence[] {
    return this.byLine.get(line)?.filter(({ range }) => range.file === file) ?? [];
  }

  findMacro(name: string): MacroInfo | undefined {
    return this.assembly.macros.findLast((macro) => macro.name.toUpperCase() === name.toUpperCase());
  }

  /** The macro whose heading or body holds a line. */
  macroAround(file: string, line: number): MacroInfo | undefined {
    return this.assembly.macros.findLast(
      ({ definition, endLine }) => definition.file === file && line >= definition.line && line <= endLine,
    );
  }
}
