import type { AssembledLine, Emission, SourceRange, StatementSyntax } from '../../assembler/assembly';
import { append } from '../collections';
import { lazy } from '../lazy';
import { endOf, rangeOf, splitLines } from '../ranges';
import type { Analysis } from './analysis';

/** The line at which a reader sees this one's effect: the outermost macro call that made it, or else itself. */
export function visibleLine(line: AssembledLine): AssembledLine {
  let visible = line;
  for (let expansion = line.expansion; expansion; expansion = expansion.call.expansion) {
    if (expansion.kind === 'macro') visible = expansion.call;
  }
  return visible;
}

/** The operations and operands of the line at which a reader sees this one's effect. */
export function visibleRange(line: AssembledLine): SourceRange {
  const visible = visibleLine(line);
  const fields = visible.syntax.statements.flatMap(({ operation, operands }) =>
    operation ? [operation, ...operands] : [],
  );
  const [first = { text: visible.text, start: 0 }] = fields;
  return { ...rangeOf(visible, first), end: endOf(fields.at(-1) ?? first) };
}

/** One file, as a part of the program that it belongs to. */
export class SourceView {
  readonly textLines = lazy(() => splitLines(this.text));
  private readonly index = lazy(() => this.indexLines());

  constructor(
    readonly analysis: Analysis,
    readonly path: string,
    readonly text: string,
  ) {}

  lineText(line: number): string {
    return this.textLines()[line] ?? '';
  }

  /** The line as it is written, before any macro argument is put in. Absent where the assembler did not read. */
  written(line: number): AssembledLine | undefined {
    return this.index().written.get(line);
  }

  /** In the order of the file. */
  writtenLines(): AssembledLine[] {
    return [...this.index().written.values()].sort((first, second) => first.line - second.line);
  }

  /** What was assembled on this line's account: the line itself, its rounds in a repeat block, or its expansion. */
  produced(line: number): readonly AssembledLine[] {
    return this.index().produced.get(line) ?? [];
  }

  emissions(line: number): Emission[] {
    return this.produced(line).flatMap((each) => each.emissions);
  }

  /** The statement that a cursor is in or after. */
  statementAt(line: number, column: number): StatementSyntax | undefined {
    const statements = this.written(line)?.syntax.statements ?? [];
    return statements.findLast(({ label, operation }) => ((label ?? operation)?.start ?? 0) <= column);
  }

  private indexLines(): { written: Map<number, AssembledLine>; produced: Map<number, AssembledLine[]> } {
    const written = new Map<number, AssembledLine>();
    const produced = new Map<number, AssembledLine[]>();
    for (const line of this.analysis.assembly.lines) {
      const visible = visibleLine(line);
      if (visible.file !== this.path) continue;
      if (line.state === 'assembled') append(produced, visible.line, line);
      // A file that is included twice counts as active where either inclusion assembles it.
      if (!line.expansion && (written.get(line.line)?.state ?? 'skipped') === 'skipped') written.set(line.line, line);
    }
    return { written, produced };
  }
}
