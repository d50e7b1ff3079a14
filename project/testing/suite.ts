import { distance } from 'fastest-levenshtein';
import type { AssembledLine, Assembly, Diagnostic, Emission } from '../../assembler/assembly';
import { processorOf } from '../profiling/code-index';
import { annotationOf, mayHold, problemAt, type Annotation } from './annotation';

export interface Place {
  readonly processor: number;
  readonly address: number;
}

export interface Assertion {
  readonly annotation: Annotation;
  /** The instruction before which it is checked. */
  readonly before: Place;
}

export interface Test {
  /** Unique in its program. */
  readonly name: string;
  readonly annotation: Annotation;
  /** Absent if no instruction follows. */
  readonly start?: Place;
  /** Its `set`, `input`, `limit`, `after` and `expect` lines, in order. */
  readonly clauses: readonly Annotation[];
}

/** A program's annotations, each tied to its instruction. Their expressions are still text. */
export interface Suite {
  readonly tests: readonly Test[];
  readonly assertions: readonly Assertion[];
  readonly diagnostics: readonly Diagnostic[];
}

const CLAUSES = ['set', 'input', 'limit', 'after', 'expect'];
const WORDS = ['test', 'assert', ...CLAUSES];

export function readSuite(assembly: Assembly | undefined): Suite {
  const tests: Test[] = [];
  const assertions: Assertion[] = [];
  const diagnostics: Diagnostic[] = [];
  if (!assembly || !mayHold(assembly.files)) return { tests, assertions, diagnostics };

  let openClauses: Annotation[] | undefined;
  assembly.lines.forEach((line, index) => {
    const annotation = annotationOf(line);
    if (annotation?.word === 'test') {
      const start = placeOf(assembly, firstInstruction(assembly, index));
      tests.push({ name: uniqueName(annotation, tests), annotation, start, clauses: (openClauses = []) });
    } else if (annotation?.word === 'assert') {
      const before = placeOf(assembly, checkedBefore(assembly, index));
      if (before) assertions.push({ annotation, before });
      else diagnostics.push(problemAt(annotation, 'no instruction follows this assertion, so it is never checked'));
    } else if (annotation && openClauses && CLAUSES.includes(annotation.word) && annotation.isTight) {
      openClauses.push(annotation);
    } else if (annotation?.isTight) {
      diagnostics.push(...complainOf(annotation));
    }
    if (line.emissions.some(isInstruction)) openClauses = undefined;
  });
  return { tests, assertions, diagnostics };
}

function isInstruction({ kind }: Emission): boolean {
  return kind === 'instruction';
}

function placeOf({ part }: Assembly, emission: Emission | undefined): Place | undefined {
  return emission && { processor: processorOf(part, emission), address: emission.address };
}

function firstInstruction({ lines }: Assembly, from: number): Emission | undefined {
  for (let index = from; index < lines.length; index++) {
    const found = lines[index].emissions.find(isInstruction);
    if (found) return found;
  }
  return undefined;
}

/** The instruction before which the assertion on a line is checked. */
function checkedBefore(assembly: Assembly, index: number): Emission | undefined {
  const { lines } = assembly;
  let end = index + 1;
  while (end < lines.length && comesFrom(lines[end], lines[index])) end++;
  const own = lines
    .slice(index, end)
    .flatMap(({ emissions }) => emissions.filter(isInstruction))
    .at(-1);
  const { flow, conditional } = own?.form ?? {};
  // Nothing runs on from these, so the last chance is just before them.
  const isLast = flow === 'wait' ? !continuesAt(assembly, end) : (flow === 'return' || flow === 'jump') && !conditional;
  return isLast ? own : firstInstruction(assembly, end);
}

/** Whether an instruction follows that is not the start of something else. */
function continuesAt({ lines }: Assembly, from: number): boolean {
  const startsAnew = (line: AssembledLine): boolean =>
    line.syntax.statements.some(({ label }) => label) || annotationOf(line)?.word === 'test';
  const next = lines.find((line, index) => index >= from && (startsAnew(line) || line.emissions.some(isInstruction)));
  return next !== undefined && !startsAnew(next);
}

function comesFrom({ expansion }: AssembledLine, call: AssembledLine): boolean {
  return expansion !== undefined && (expansion.call === call || comesFrom(expansion.call, call));
}

function uniqueName({ text, line }: Annotation, earlier: readonly Test[]): string {
  const written = text || `line ${line.line + 1}`;
  const taken = new Set(earlier.map(({ name }) => name));
  let name = written;
  for (let count = 2; taken.has(name); count++) name = `${written} (${count})`;
  return name;
}

/** Other tools have annotations too, so only our own words, and near misses of them, are remarked on. */
function complainOf(annotation: Annotation): Diagnostic[] {
  const { word } = annotation;
  const meant = WORDS.find((each) => distance(word, each) <= (each.length > 5 ? 2 : 1));
  if (!meant) return [];
  const message = CLAUSES.includes(word)
    ? `;@${word} is ignored here; it belongs between a ;@test and its routine's first instruction`
    : `;@${word} is ignored; did you mean ;@${meant}?`;
  return [{ ...problemAt(annotation, message), severity: 'warning' }];
}
