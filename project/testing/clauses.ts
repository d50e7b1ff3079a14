import type { MachineInput } from '../../emulator/machine';
import { keyBytes } from '../console-text';
import { assignment, compile, type Scope } from '../expressions/compile';
import { ExpressionError, type Span } from '../expressions/expression-error';
import { parseExpression, parseStatement, type Expression } from '../expressions/parse';
import { findSymbol } from '../find-symbol';
import { AnnotationError, problemAt, within, type Annotation } from './annotation';
import type { Checker } from './checker';
import { QUOTED, quotedAt, splitOutside } from './quoted-text';

// Each of these reads one clause of a test, and throws an `AnnotationError` if it is wrong.

type Cell = Extract<Expression, { kind: 'cell' }>;

/** `A = 1, B = 2`. A cell may be given a list, as in `[BUFFER] = "text", 13, 0`. Each value is stored before the next is read. */
export function applySet(clause: Annotation, checker: Checker): void {
  const scope = checker.scopeOf(clause);
  within(clause, () => {
    let next: Cell | undefined;
    for (const span of splitOutside(clause.text, ',')) {
      const { target = next, values } = readItem(clause.text, span, scope);
      if (!target) throw new ExpressionError('expected an assignment, such as [BUFFER] = 5', span);
      if (target.kind !== 'cell' && values.length !== 1) throw new ExpressionError('only memory holds a text', span);
      next = target.kind === 'cell' ? movedOn(target, 0, scope) : undefined;
      for (const value of values) {
        checker.machine.apply(assignment(next ?? target, value, scope));
        next &&= movedOn(next, 1, scope);
      }
    }
  });
}

function readItem(text: string, span: Span, scope: Scope): { target?: Expression; values: number[] } {
  const codesOf = (characters: string): number[] => Array.from(characters, (each) => each.charCodeAt(0));
  // Blanks in place of the other items keep the columns true.
  const alone = (end: number): string => text.slice(span.start, end).padStart(end);
  const lone = quotedAt(text, span);
  if (lone !== undefined) return { values: codesOf(lone) };
  const assigned = new RegExp(`^([^="]*[\\w\\]\\s])=\\s*${QUOTED}\\s*$`).exec(alone(span.end));
  if (assigned) {
    const end = assigned[1].length;
    const values = codesOf(quotedAt(text, { start: end + 1, end: span.end }) ?? '');
    return { target: parseExpression(alone(end)), values };
  }
  const { target, value } = parseStatement(alone(span.end));
  return { target, values: [compile(value, scope).read()] };
}

function movedOn(cell: Cell, cells: number, scope: Scope): Cell {
  const value = compile(cell.address, scope).read() + cells * cell.size;
  return { ...cell, address: { kind: 'number', value, start: cell.start, end: cell.end } };
}

/** The keys of a quoted text, in which a line end is the Return key. */
export function inputOf(clause: Annotation): Extract<MachineInput, { kind: 'console' }>['bytes'] {
  const text = within(clause, () => quotedAt(clause.text, { start: 0, end: clause.text.length }));
  if (text !== undefined) return keyBytes(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  throw new AnnotationError(problemAt(clause, 'expected a text in double quotes, such as "RUN\\r"'));
}

export function limitOf(clause: Annotation, checker: Checker): number {
  const limit = valueOf(clause, checker);
  if (limit >= 1) return limit;
  throw new AnnotationError(problemAt(clause, 'the limit must be at least 1 cycle'));
}

/** Here a label comes before a register of the same name. */
export function addressOf(clause: Annotation, checker: Checker): number {
  const address = findSymbol(checker.program, clause.text, clause.line)?.value ?? valueOf(clause, checker);
  if (address >= 0 && address < checker.machine.memory.size) return address;
  throw new AnnotationError(problemAt(clause, `${clause.text} is outside memory`));
}

function valueOf(clause: Annotation, checker: Checker): number {
  return within(clause, () => compile(parseExpression(clause.text), checker.scopeOf(clause)).read());
}
