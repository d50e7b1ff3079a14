import type { PeripheralRegister } from '../isa/registers';
import type { DeviceDescription } from './boards/description';
import type { BusTarget } from './bus';
import type { Hardware, Processor } from './core';
import type { Pin } from './pin';

/** A device or on-chip unit as the debugger shows it. */
export interface Peripheral {
  readonly name: string;
  readonly registers: readonly PeripheralRegister[];
  /** With no side effect; for a write-only register, the value last written. */
  inspect(register: PeripheralRegister): number;
}

export interface Device {
  /** Present if it has registers on the bus. */
  readonly target?: BusTarget;
  readonly peripheral?: Peripheral;
  /** `cold` after a loss of power; otherwise the board's reset line was pulsed. */
  reset?(cold: boolean): void;
  /** Called once, when the main processor stands at the program's entry, to prepare it as an operating system would. */
  start?(processor: Processor): void;
}

export interface DeviceContext extends Hardware {
  /** Unique on the board. A device keeps its state under this name. */
  readonly name: string;
  readonly description: DeviceDescription;
  /** The wire at one of the device's lines: the processor pin named in the description, or else a new pin `NAME_LINE`. */
  line(name: string): Pin;
  /** Runs host code just before the main processor runs the instruction at an address, as an operating system would. */
  onExecute(address: number, service: (processor: Processor) => void): void;
}

export interface DeviceOption {
  readonly description: string;
  /** Its type is the option's type. */
  readonly default: number | boolean | string;
}

export interface DeviceType {
  readonly type: string;
  readonly description: string;
  /** How many addresses it takes; 0 if it is not on the bus. */
  readonly size: number;
  /** For hover in the editor, with addresses relative to the device's. */
  readonly registers: readonly PeripheralRegister[];
  /** Its own signal lines, each with its level at rest. */
  readonly lines: Readonly<Record<string, { readonly idle: 0 | 1; readonly description: string }>>;
  readonly options: Readonly<Record<string, DeviceOption>>;
  create(context: DeviceContext): Device;
}
