import type { InstructionForm, InstructionSet } from './instruction';

/** A piece of one line. `start` counts UTF-16 units from the start of that line. */
export interface Fragment {
  readonly text: string;
  readonly start: number;
}

export interface Statement {
  /** As written; for a mnemonic in two words, from the first to the second. */
  readonly operation: Fragment;
  /** The operation in upper case, with two words joined. */
  readonly name: string;
  /** The operand field, split at commas outside brackets and quotes, each part trimmed. A part may be empty. */
  readonly operands: readonly Fragment[];
}

export interface Value {
  /** An integer, possibly negative. 0 when not `known`. */
  readonly value: number;
  /** False in an early pass or after an error, which is already reported: emit something and check no range. */
  readonly known: boolean;
  /** It depends on a later line and the dialect does not shorten such operands: choose the general encoding. */
  readonly forward: boolean;
}

/** `literal` is part of the statement's instruction stored apart from its opcode. */
export type EmissionKind = 'instruction' | 'literal' | 'padding' | 'data';

export interface Problem {
  readonly at: Fragment;
  /** Stable and kebab-case, for quick fixes and for silencing. */
  readonly code: string;
  readonly message: string;
  /** An error if absent. */
  readonly severity?: 'warning';
}

/** What the assembler offers an encoder. It is valid for one call. */
export interface EncodeContext {
  /** Where the next statement goes. Emitting does not move it: the encoder does. */
  location: number;
  /** The same in every pass for the same statement, so that an encoder can remember a choice. */
  readonly statementId: number;
  /** For the rare operand that two dialects read in different ways. */
  readonly dialectId: string;
  evaluate(expression: Fragment): Value;
  /** Evaluates, reports a value outside `min`..`max` as not fitting `what`, and wraps it to the unsigned field. */
  evaluateInRange(expression: Fragment, min: number, max: number, what: string): Value;
  /** Whether the source defines this name, or the dialect gives it a value. */
  isSymbol(name: string): boolean;
  emitInstruction(address: number, bytes: readonly number[], form: InstructionForm, set: InstructionSet): void;
  /** From `label` or `flush`, the bytes belong to the statement that was last encoded. */
  emit(address: number, bytes: readonly number[], kind: Exclude<EmissionKind, 'instruction'>): void;
  /** Reports on this statement, or on the earlier one with that id. Only the last pass's reports are kept. */
  report(problem: Problem, statementId?: number): void;
  /** Asks for a further pass although no symbol has moved. */
  requestPass(): void;
}

/**
 * Turns a family's statements into bytes. The assembler does the rest: labels, expressions, macros and data.
 *
 * Reassembly after a keystroke reuses the bytes of an encoder that has no `label` or `flush`, so such an encoder must keep
 * no state; use `location` only in forms whose mode is `relative`; choose one form for all values from 0100 to FEFF; and
 * end a three-byte instruction in its 16-bit value.
 */
export interface Encoder {
  /** Whether the upper-case name is an instruction, shorthand or own directive of any part of the family. */
  knows(name: string): boolean;
  /** False if whatever follows this operation is comment, in dialects whose comments need no mark. */
  takesOperands(name: string): boolean;
  /** The one name of an operation written as two upper-case words, if they are one. */
  joinWords?(first: string, second: string): string | undefined;
  /** Upper-case names with a value unless the source defines them. */
  readonly predefined?: ReadonlyMap<string, number>;
  /** Values of register names and mnemonics, for dialects that let them stand in expressions. */
  readonly reservedValues?: ReadonlyMap<string, number>;
  beginPass?(): void;
  /** Called for a name that it `knows`. On bad input it reports, and never throws. */
  encode(statement: Statement, context: EncodeContext): void;
  /** Called before a label takes the location as its value. `colons` is how many followed the name. */
  label?(colons: number, context: EncodeContext): void;
  /** Completes a partly filled word: called before data, a change of location, and the end of the source. */
  flush?(context: EncodeContext): void;
}

/** A trimmed part of a fragment, with its position kept. */
export function sliceFragment(fragment: Fragment, from: number, to?: number): Fragment {
  const part = fragment.text.slice(from, to);
  const text = part.trimStart();
  return { text: text.trimEnd(), start: fragment.start + from + part.length - text.length };
}
