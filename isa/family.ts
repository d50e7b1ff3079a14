import type { Encoder } from './encoder';
import type { InstructionSet } from './instruction';
import type { PeripheralRegister } from './registers';

export type ByteOrder = 'big' | 'little';

/** Processors that share an assembly language. */
export interface Family {
  readonly id: string;
  readonly title: string;
  /** The editor's language id, and file extensions that belong to this family alone. */
  readonly languageId: string;
  readonly fileExtensions: readonly string[];
  readonly addressBits: number;
  readonly byteOrder: ByteOrder;
  /** What the maker calls one unit of the cycle counter, in the plural. */
  readonly cycleName: string;
  /** Oldest instruction set first, so that detection picks the least part that has every mnemonic used. */
  readonly parts: readonly Part[];
  /** Ids of the assembler's dialects that apply, the maker's own first. Disassembly is written in the first. */
  readonly dialects: readonly string[];
  /** A number in the maker's hexadecimal notation. */
  formatHex(value: number, digits: number): string;
  /** One encoder serves one assembly, through all of its passes. */
  createEncoder(part: Part): Encoder;
}

/** One chip, as named by `cpu`. */
export interface Part {
  /** Lower case, without the maker's prefix. */
  readonly id: string;
  readonly title: string;
  /** Other lower-case spellings. */
  readonly aliases: readonly string[];
  readonly family: Family;
  /** Counted cycles per second at the usual clock. */
  readonly clockHz: number;
  /** One for each processor on the chip, the main one first. */
  readonly instructionSets: readonly InstructionSet[];
  readonly pins: readonly PinInfo[];
  /** Operating modes, for parts that latch one at reset. */
  readonly modes?: { readonly valid: readonly number[]; readonly default: number };
  onChipRegisters(mode?: number): readonly PeripheralRegister[];
  /** Where the chip goes on reset and on each interrupt, reset first. */
  vectors(mode?: number): readonly Vector[];
}

export interface PinInfo {
  readonly name: string;
  /** Other names that it answers to. */
  readonly aliases?: readonly string[];
  readonly direction: 'input' | 'output' | 'both';
  /** The level when nothing drives it. */
  readonly idle: 0 | 1;
  /** Leaving the idle level requests an interrupt or resets the chip. */
  readonly role?: 'interrupt' | 'reset';
  readonly description: string;
}

export interface Vector {
  readonly name: string;
  readonly address: number;
  /** Set when the location holds a pointer to code rather than code. The target is the pointer plus `bias`. */
  readonly pointer?: { readonly size: number; readonly bias: number };
  /** The id of the instruction set that runs there; the main one if absent. */
  readonly instructionSet?: string;
}
