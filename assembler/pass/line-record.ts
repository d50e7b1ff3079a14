import type { Fragment } from '../../isa/encoder';
import type { AssembledLine, Emission, Expansion, SourceRange } from '../assembly';
import type { ParsedLine } from '../syntax/line-parser';

/** Text that takes a parameter's place. */
export interface Argument {
  readonly text: string;
  /** Where it stands, letter for letter. Absent for text that the assembler made up. */
  readonly written?: { readonly line: LineRecord; readonly start: number };
  /** It is the parameter's own name, made unique. */
  readonly isLocalName?: boolean;
}

/** `from`..`to` of the earlier text became `start`..`end` of the new one. */
export interface Replacement {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
  readonly argument: Argument;
}

export interface Derivation {
  readonly earlier: LineRecord;
  readonly replacements: readonly Replacement[];
}

export const noEmissions: Emission[] = [];

export class LineRecord implements AssembledLine {
  state: AssembledLine['state'] = 'assembled';
  address = 0;
  emissions = noEmissions;
  /** What qualifies the local labels on this line. */
  scope = '';
  /** For text that #DEFINE made, the line that is listed. */
  standsFor: LineRecord | undefined;

  constructor(
    readonly file: string,
    public line: number,
    readonly text: string,
    public syntax: ParsedLine,
    readonly expansion: Expansion | undefined,
    /** The macro call, repeat directive or include that led here. */
    public parent: LineRecord | undefined,
    /** How the text came from another line's, unless it is straight from the file. */
    readonly derivation: Derivation | undefined,
  ) {}
}

export interface Place {
  readonly range: SourceRange;
  /** The arguments from which the text was made, if the range does not hold it letter for letter. */
  readonly pieces: readonly string[];
}

function earlierColumn(replacements: readonly Replacement[], column: number, isEnd: boolean): number {
  let shift = 0;
  for (const { from, to, start, end } of replacements) {
    if (column <= start) break;
    if (column < end) return isEnd ? to : from;
    shift = to - end;
  }
  return column + shift;
}

/** Where a piece of a line was written. Text from a macro's argument is traced to the call if `intoArguments`. */
export function locate(record: LineRecord, from: number, to: number, intoArguments = true): Place {
  let [line, start, end] = [record, Math.max(0, from), to];
  const pieces: string[] = [];
  while (line.derivation) {
    const { earlier, replacements } = line.derivation;
    const touched = replacements.find((each) => each.start < end && each.end > start);
    const isInside = touched && touched.start <= start && touched.end >= end;
    const written = isInside && intoArguments ? touched.argument.written : undefined;
    if (touched && written) {
      const shift = written.start - touched.start;
      [line, start, end] = [written.line, start + shift, end + shift];
    } else {
      if (touched && !(isInside && touched.argument.isLocalName)) {
        for (const each of replacements) if (each.start < end && each.end > start) pieces.push(each.argument.text);
      }
      [line, start, end] = [earlier, earlierColumn(replacements, start, false), earlierColumn(replacements, end, true)];
    }
  }
  end = Math.min(Math.max(start, end), line.text.length);
  return { range: { file: line.file, line: line.line, start: Math.min(start, end), end }, pieces };
}

export function rangeOf(line: LineRecord, { text, start }: Fragment, intoArguments = true): SourceRange {
  return locate(line, start, start + text.length, intoArguments).range;
}

/** The line's statements, without its comment. */
export function codeOf({ text, syntax }: LineRecord): Fragment {
  const first = syntax.statements.at(0);
  const last = syntax.statements.at(-1);
  const start = (first?.operation ?? first?.label)?.start ?? 0;
  const final = last?.operands.at(-1) ?? last?.operation ?? last?.label;
  return { text: text.slice(start, final && final.start + final.text.length), start };
}
