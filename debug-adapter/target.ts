import { basename } from 'node:path';
import type { AssembledLine } from '../assembler/assembly';
import type { Processor } from '../emulator/core';
import { Timeline, type TimelineOptions } from '../emulator/history/timeline';
import type { Machine } from '../emulator/machine';
import { formatOperands, type DecodedInstruction } from '../isa/instruction';
import { hex } from '../isa/numbers';
import { createMachine } from '../project/create-machine';
import { compile, type Operand, type Scope } from '../project/expressions/compile';
import { MachineNames, SYMBOL_PREFIX } from '../project/expressions/machine-scope';
import { parseExpression } from '../project/expressions/parse';
import { findSymbol } from '../project/find-symbol';
import type { Program } from '../project/program';
import { Triggers } from './breakpoints/triggers';
import { DebugError } from './debug-error';
import { Labels, sizeOfData } from './labels';
import { SourceMap } from './source-map';

/** Where an expression is read: whose registers it names, and which line's local labels. */
export interface Viewpoint {
  readonly processor: number;
  readonly line?: AssembledLine;
}

export const MAIN_VIEWPOINT: Viewpoint = { processor: 0 };

/** One build of a program on its machine, and what is known about it. A restart makes a new one. */
export class Target {
  readonly machine: Machine;
  readonly timeline: Timeline;
  readonly triggers: Triggers;
  readonly sourceMap: SourceMap;
  readonly labels: Labels;
  /** By processor. */
  readonly names: readonly MachineNames[];
  readonly startAddresses: readonly number[];

  constructor(
    readonly program: Program,
    history: TimelineOptions,
  ) {
    this.machine = createMachine(program);
    this.timeline = new Timeline(this.machine, history);
    this.triggers = new Triggers(this.machine);
    this.sourceMap = new SourceMap(program.assembly);
    this.labels = new Labels(program.symbols, this.sourceMap);
    this.startAddresses = this.machine.processors.map(({ nextAddress }) => nextAddress);
    this.names = this.machine.processors.map((_, index) => new MachineNames(this.machine, index));
  }

  scope({ processor, line }: Viewpoint): Scope {
    return this.names[processor].scope((name) => findSymbol(this.program, name, line));
  }

  compile(text: string, viewpoint = MAIN_VIEWPOINT): Operand {
    return compile(parseExpression(text), this.scope(viewpoint));
  }

  valueOf(value: number | string, viewpoint = MAIN_VIEWPOINT): number {
    return typeof value === 'number' ? value : this.compile(value, viewpoint).read();
  }

  /** As `valueOf`, for a value that must lie in memory. */
  addressOf(value: number | string): number {
    const address = this.valueOf(value);
    if (this.isAddress(address)) return address;
    throw new DebugError(`${value} is outside memory, which ends at ${this.hexAddress(this.machine.memory.size - 1)}`);
  }

  /** Where a place in the code is. Here a label comes before a register of the same name. */
  codeAddressOf(text: string): number {
    return this.addressOf(findSymbol(this.program, text.trim())?.value ?? text);
  }

  isAddress(value: number): boolean {
    return Number.isInteger(value) && value >= 0 && value < this.machine.memory.size;
  }

  decode(address: number, processor: Processor): DecodedInstruction {
    const { memory } = this.machine;
    return processor.instructionSet.decode((at) => memory.peek(at % memory.size), address);
  }

  instructionText(instruction: DecodedInstruction): string {
    return `${instruction.mnemonic} ${formatOperands(instruction, (address) => this.labels.at(address)?.name)}`.trim();
  }

  hexAddress(address: number): string {
    return `0x${hex(address, this.machine.memory.addressBits / 4)}`;
  }

  /** `LABEL` or `LABEL+n`, for an address that the program's source covers. */
  symbolicAddress(address: number): string | undefined {
    const exact = this.labels.at(address);
    if (exact) return exact.name;
    const label = this.sourceMap.emissionAt(address) && this.labels.before(address);
    if (!label || (label.data && address >= label.address + sizeOfData(label.data))) return undefined;
    return `${label.name}+${address - label.address}`;
  }

  nameAddress(address: number): string {
    return this.symbolicAddress(address) ?? this.hexAddress(address);
  }

  /** An expression for an address, by a label if one can be named from anywhere. */
  addressExpression(address: number, label = this.symbolicAddress(address)): string {
    const isSame = (text: string): boolean => {
      try {
        const operand = this.compile(text);
        return operand.read() === address && operand.bits === undefined;
      } catch {
        return false;
      }
    };
    const isHidden = label !== undefined && this.names[0].find(label.split('+')[0]) !== undefined;
    const text = isHidden ? SYMBOL_PREFIX + label : label;
    return text !== undefined && isSame(text) ? text : this.hexAddress(address);
  }

  /** Such as `STA COUNT at LOOP+3 (main.asm:12)`. */
  describeInstruction(address: number, processor: Processor): string {
    const line = this.sourceMap.lineAt(address);
    const place = line ? ` (${basename(line.file)}:${line.line + 1})` : '';
    return `${this.instructionText(this.decode(address, processor))} at ${this.nameAddress(address)}${place}`;
  }
}
