import type { InstructionForm, MnemonicHelp } from '../instruction';
import { range } from './registers';

/** One line of an instruction table. It stands for one opcode, or for a run of them. */
export interface Row extends Partial<Omit<InstructionForm, 'opcode' | 'mnemonic' | 'operands' | 'details'>> {
  readonly opcode: number;
  /** `%` stands for the number that `run` adds to the opcode. */
  readonly syntax: string;
  readonly run?: readonly [first: number, last: number];
  /** What `%` shows, where that is not the number itself. */
  readonly show?: (index: number) => number;
  /** The operand stack in Forth's notation; the local-register stack follows in a second bracket. */
  readonly stack?: string;
  /** Where the figures alone would mislead. M is the time of one bus transaction. */
  readonly clocks?: string;
  readonly forth?: string;
  readonly java?: string;
}

export type Descriptions = Readonly<Record<string, readonly [title: string, description: string]>>;

/** Timings of the form n+M. */
export function busTime(cycles = 0): Pick<Row, 'cycles' | 'accesses'> {
  return { cycles, accesses: 1 };
}

export function buildForms(rows: readonly Row[]): InstructionForm[] {
  return rows.flatMap(formsOfRow).sort((a, b) => a.opcode - b.opcode);
}

function formsOfRow(row: Row): InstructionForm[] {
  const { opcode, syntax, run = [0, 0], show = (index: number): number => index, stack } = row;
  const [mnemonic, operands = ''] = syntax.split(' ');
  return range(...run).map((index) => ({
    opcode: opcode + index,
    mnemonic,
    operands: operands.replace('%', String(show(index))),
    mode: row.mode ?? modeOf(operands),
    size: row.size ?? 1,
    cycles: row.cycles ?? 1,
    maxCycles: row.maxCycles,
    accesses: row.accesses,
    flags: row.flags ?? {},
    flow: row.flow ?? 'next',
    conditional: row.conditional,
    stackBytes: row.stackBytes,
    operandStack: row.operandStack ?? (stack === undefined ? undefined : countCells(stack)),
    memory: row.memory,
    details: detailsOf(row),
  }));
}

function modeOf(operands: string): string {
  if (operands === '') return 'implied';
  if (operands.startsWith('[')) return 'indirect';
  return /^[#%]/.test(operands) ? 'immediate' : 'register';
}

function countCells(stack: string): { takes: number; leaves: number } {
  const words = stack.slice(1, stack.indexOf(')')).trim().split(' ');
  const takes = words.indexOf('--');
  return { takes, leaves: words.length - takes - 1 };
}

function clocksOf({ clocks, cycles = 1, maxCycles, accesses }: Row): string {
  if (clocks) return clocks;
  if (accesses) return cycles === 0 ? 'M' : `${cycles}+M`;
  return maxCycles ? `${cycles} to ${maxCycles}` : String(cycles);
}

function detailsOf(row: Row): Record<string, string> {
  const lines = { Stack: row.stack, Forth: row.forth, Java: row.java, Clocks: clocksOf(row) };
  return Object.fromEntries(Object.entries(lines).filter((line): line is [string, string] => line[1] !== undefined));
}

/** A mnemonic with several rows gets one line of details for each. */
export function buildHelp(rows: readonly Row[], descriptions: Descriptions): Map<string, MnemonicHelp> {
  return new Map(
    Object.entries(descriptions).map(([mnemonic, [title, description]]) => {
      const own = rows.filter((row) => row.syntax.split(' ')[0] === mnemonic);
      const details = own.length === 1 ? detailsOf(own[0]) : Object.fromEntries(own.map(summaryOf));
      return [mnemonic, { title, description, details }];
    }),
  );
}

function summaryOf(row: Row): [string, string] {
  const parts = [row.stack, row.forth && `Forth ${row.forth}`, row.java && `Java ${row.java}`];
  return [row.syntax.replace('%', 'N'), parts.filter(Boolean).join(' · ')];
}
