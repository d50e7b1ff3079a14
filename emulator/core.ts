import type { Part } from '../isa/family';
import type { Image } from '../isa/image';
import type { InstructionSet } from '../isa/instruction';
import type { Probe } from './analyser/probe';
import type { BoardDescription } from './boards/description';
import type { Bus } from './bus';
import type { CallStack } from './call-stack';
import type { Clock } from './clock';
import type { DeviceType, Peripheral } from './device';
import type { Pin } from './pin';
import type { SerialConsole } from './serial-console';
import type { Stateful } from './state';
import type { Stops } from './stops';

/** The shared parts that cores and devices are built on. */
export interface Hardware {
  readonly part: Part;
  readonly mode: number | undefined;
  readonly clock: Clock;
  readonly stops: Stops;
  readonly console: SerialConsole;
  readonly memory: Bus;
  /** The separate I/O space, where the family has one. */
  readonly ports: Bus | undefined;
  /** One of the part's pins, in any letter case. Throws a `MachineError` for another name. */
  pin(name: string): Pin;
  /** Makes a component's state part of every snapshot, under a name that the saved-state format keeps. */
  keep(name: string, component: Stateful): void;
}

export interface RegisterAccess {
  get(): number;
  /** The value already fits the register. */
  set(value: number): void;
}

export interface StackEntry {
  readonly value: number;
  /** Where it is in memory, or else the register that holds it. */
  readonly address?: number;
  readonly register?: string;
  readonly note?: string;
}

export interface StackView {
  readonly name: string;
  readonly entryBytes: number;
  /** Top first. */
  readonly entries: readonly StackEntry[];
}

/** One stream of instructions: a thread in the debugger. All of it is exact between calls of `Core.run`. */
export interface Processor {
  readonly instructionSet: InstructionSet;
  /** The true address of the next instruction, whatever the chip keeps in its program counter. */
  nextAddress: number;
  /** The address of the instruction that ran last. */
  readonly lastAddress: number;
  /** Completed since power-on; entering an interrupt is not one. */
  readonly instructions: number;
  /** Whether the next step runs the instruction at `nextAddress`: it is this one's turn, with no wait or interrupt. */
  readonly startsInstruction: boolean;
  /** Asleep until an interrupt or the end of a delay. */
  readonly waiting: boolean;
  /** Whether maskable interrupts are shut out, and whether one is asking. */
  readonly interruptsMasked: boolean;
  readonly interruptRequested: boolean;
  /** In the terms that it gives to `calls`. */
  readonly stackPointer: number;
  readonly calls: CallStack;
  /** By the names in `instructionSet.registers`. */
  readonly registers: ReadonlyMap<string, RegisterAccess>;
  /** At most `limit` entries of each. */
  stacks(limit: number): readonly StackView[];
}

export interface Core {
  /** In the order of the part's instruction sets. */
  readonly processors: readonly Processor[];
  readonly peripherals: readonly Peripheral[];
  /** Names for the detail that this core adds to its accesses; see access.ts. Index 0 is no detail. */
  readonly cycleDetails: readonly string[];
  /** Which of several processors made an access; undefined for another bus master. */
  processorOf?(access: number): number | undefined;
  /** A debugger has changed a byte, of which the core may hold a copy. */
  memoryEdited?(address: number): void;
  /** Does what the reset pin does. After a loss of power, `cold` is set. */
  reset(cold: boolean): void;
  /**
   * Called once, after the image is loaded and the core reset. With an entry it goes there, and sets up what a small
   * program takes for granted, such as a stack. Without one it starts as the chip does.
   */
  start(entry: number | undefined): void;
  /**
   * Takes one step, and then more until the clock reaches its deadline or the next instruction is marked. A step is
   * an instruction, the entry to an interrupt, or a wait that lasts to the deadline; it moves the clock on, unless
   * it requests a stop that ends the run. The outcome must not depend on how a run is cut into calls, so that a
   * cycle count names one moment of the machine.
   */
  run(): void;
}

/** All that the emulator knows of a family. */
export interface FamilyEmulation {
  readonly familyId: string;
  /** The width of a port address, if there is a separate I/O space. */
  readonly portBits?: number;
  /** The board's memory and devices are already mapped, so on-chip regions cover them. */
  createCore(hardware: Hardware): Core;
  /** Built-in boards other than `bare`. */
  readonly boards: readonly BoardDescription[];
  /** Devices that only this family's boards can hold. */
  readonly devices: readonly DeviceType[];
  readonly probe?: Probe;
  /** A built-in board that fits the program, with a console if possible, and why it fits. */
  chooseBoard(part: Part, image: Image): { readonly name: string; readonly reason: string };
}
