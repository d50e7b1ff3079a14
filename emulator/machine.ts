import type { Part, PinInfo } from '../isa/family';
import type { Image } from '../isa/image';
import type { BoardDescription, Stimulus } from './boards/description';
import { populateBoard, type BoardHost } from './boards/populate-board';
import { Bus, type MemoryCopy } from './bus';
import { Clock } from './clock';
import type { Core, Processor } from './core';
import type { Device, Peripheral } from './device';
import { loadImage } from './load-image';
import { MachineError } from './machine-error';
import { Pin, type Level, type PinDriver } from './pin';
import { emulationOf } from './registry';
import { SerialConsole } from './serial-console';
import { copyState, restoreState, type Stateful, type StateRecord } from './state';
import { attachStimuli } from './stimulus';
import { Stops, type Stop } from './stops';

export interface MachineOptions {
  readonly part: Part;
  readonly board: BoardDescription;
  readonly image: Image;
  /** Absent to start as the chip does after reset. */
  readonly entry?: number;
  readonly mode?: number;
  readonly clockHz?: number;
  readonly stimulus?: readonly Stimulus[];
}

/** Everything that reaches the machine from outside. The same inputs at the same cycles give the same run. */
export type MachineInput =
  | { readonly kind: 'console'; readonly bytes: readonly number[]; readonly isKeystroke: boolean }
  | { readonly kind: 'pin'; readonly name: string; readonly level: Level }
  | { readonly kind: 'register'; readonly processor: number; readonly name: string; readonly value: number }
  | { readonly kind: 'jump'; readonly processor: number; readonly address: number }
  | { readonly kind: 'memory'; readonly address: number; readonly bytes: readonly number[] }
  | { readonly kind: 'reset' | 'power-cycle' };

export interface Snapshot {
  readonly cycle: number;
  readonly components: Readonly<Record<string, StateRecord>>;
  readonly memory: MemoryCopy;
}

/** A chip on a board, with a program loaded and ready to run. */
export class Machine {
  readonly part: Part;
  readonly mode: number | undefined;
  readonly clock: Clock;
  readonly stops: Stops;
  readonly console: SerialConsole;
  readonly memory: Bus;
  readonly ports: Bus | undefined;
  readonly core: Core;
  private readonly devices: readonly Device[];
  private readonly components = new Map<string, Stateful>();
  private readonly pinsByName = new Map<string, { readonly pin: Pin; readonly driveFromOutside: PinDriver }>();
  private readonly services = new Map<number, (processor: Processor) => void>();
  private readonly marks = new Map<number, readonly (() => boolean)[]>();

  constructor(readonly options: MachineOptions) {
    const { part, board } = options;
    const emulation = emulationOf(part);
    this.part = part;
    this.mode = chooseMode(part, options.mode ?? board.mode);
    this.clock = new Clock(options.clockHz ?? board.clock ?? part.clockHz);
    this.stops = new Stops(this.clock);
    this.console = new SerialConsole(this.clock.hz);
    this.memory = new Bus('memory', part.family.addressBits, this.clock, this.stops);
    this.ports = emulation.portBits ? new Bus('port', emulation.portBits, this.clock, this.stops) : undefined;
    this.keep('clock', this.clock);
    this.keep('console', this.console);
    for (const info of part.pins) this.addPin(info);

    const host = this.boardHost();
    this.devices = populateBoard(host, board);
    this.core = emulation.createCore(host);
    this.processors.forEach((processor) => this.keep(`calls ${processor.instructionSet.id}`, processor.calls));
    attachStimuli(host, options.stimulus ?? []);
    loadImage(this.memory, { ...options, mode: this.mode });
    this.reset(true);
    this.core.start(options.entry);
    for (const device of this.devices) device.start?.(this.processors[0]);
    this.clock.catchUp(this.cycles);
  }

  get cycles(): number {
    return this.clock.now;
  }

  get processors(): readonly Processor[] {
    return this.core.processors;
  }

  get pins(): Pin[] {
    return [...new Set(this.pinsByName.values())].map(({ pin }) => pin);
  }

  get peripherals(): Peripheral[] {
    return [...this.core.peripherals, ...this.devices.flatMap((device) => device.peripheral ?? [])];
  }

  /** Whether a device of the board, or a port on the chip, is wired to the terminal. */
  get hasConsole(): boolean {
    return this.console.hasListener || this.options.board.devices.some((device) => device.console);
  }

  findPin(name: string): Pin | undefined {
    return this.pinsByName.get(name.toUpperCase())?.pin;
  }

  /**
   * Runs to the first instruction boundary at or after a cycle, or until there is a reason to stop, and returns the
   * reasons. Marks are checked on arrival, so a run that starts on one goes past it.
   */
  run(untilCycle: number): readonly Stop[] {
    const { clock, stops } = this;
    while (clock.now < untilCycle && !stops.any) {
      this.callService();
      if (stops.any && stops.ended) break;
      const before = clock.now;
      // A service belongs to the step that follows it, so a watcher's stop within one waits for that step.
      clock.deadline = stops.any ? 0 : Math.min(untilCycle, clock.nextDue);
      this.core.run();
      clock.catchUp(clock.now);
      if (clock.now > before) this.checkMarks();
    }
    return stops.take();
  }

  /** One instruction, one entry to an interrupt, or one cycle of a wait. */
  step(): readonly Stop[] {
    return this.run(this.cycles + 1);
  }

  /**
   * Stops a run when a processor is about to run the instruction there, if `holds` then. Returns a function that
   * removes the mark.
   */
  mark(address: number, holds: () => boolean = () => true): () => void {
    const unmark = this.memory.mark(address);
    this.marks.set(address, [...(this.marks.get(address) ?? []), holds]);
    return () => {
      unmark();
      const others = this.marks.get(address)?.filter((each) => each !== holds) ?? [];
      if (others.length > 0) this.marks.set(address, others);
      else this.marks.delete(address);
    };
  }

  /** Takes effect at once, between instructions. */
  apply(input: MachineInput): void {
    switch (input.kind) {
      case 'console':
        this.console.receive(input.bytes, input.isKeystroke, this.cycles);
        break;
      case 'pin':
        this.pinEntry(input.name).driveFromOutside(input.level, this.cycles);
        break;
      case 'register':
        this.processors[input.processor].registers.get(input.name)?.set(input.value);
        break;
      case 'jump':
        this.processors[input.processor].nextAddress = input.address;
        break;
      case 'memory':
        input.bytes.forEach((byte, index) => {
          this.memory.poke(input.address + index, byte);
          this.core.memoryEdited?.(input.address + index);
        });
        break;
      case 'reset':
      case 'power-cycle':
        this.reset(input.kind === 'power-cycle');
        break;
    }
    this.clock.catchUp(this.cycles);
  }

  snapshot(): Snapshot {
    const components = Object.fromEntries([...this.components].map(([name, each]) => [name, copyState(each.state)]));
    return { cycle: this.cycles, components, memory: this.memory.copyMemory() };
  }

  restore(snapshot: Snapshot): void {
    for (const [name, component] of this.components) restoreState(component.state, snapshot.components[name]);
    this.memory.restoreMemory(snapshot.memory);
    for (const component of this.components.values()) component.restored?.();
    this.stops.take();
  }

  private callService(): void {
    if (this.services.size === 0) return;
    const [main] = this.processors;
    const service = this.services.get(main.nextAddress);
    if (service && main.startsInstruction) service(main);
  }

  private checkMarks(): void {
    if (this.marks.size === 0) return;
    const { processors } = this;
    for (let index = 0; index < processors.length; index++) {
      const processor = processors[index];
      if (processor.startsInstruction && this.marks.get(processor.nextAddress)?.some((holds) => holds())) {
        this.stops.request({ kind: 'mark', message: 'reached a marked address', processor: index });
      }
    }
  }

  private reset(cold: boolean): void {
    for (const device of this.devices) device.reset?.(cold);
    for (const processor of this.processors) processor.calls.clear();
    this.core.reset(cold);
  }

  private boardHost(): BoardHost {
    const { part, mode, clock, stops, console, memory, ports } = this;
    return {
      ...{ part, mode, clock, stops, console, memory, ports },
      pin: (name) => this.pinEntry(name).pin,
      addPin: (info) => this.addPin(info),
      keep: (name, component) => this.keep(name, component),
      onExecute: (address, service) => {
        memory.mark(address);
        this.services.set(address, service);
      },
    };
  }

  private keep(name: string, component: Stateful): void {
    if (this.components.has(name)) throw new MachineError(`two parts of the machine are named "${name}"`);
    this.components.set(name, component);
  }

  private addPin(info: PinInfo): Pin {
    const pin = new Pin(info);
    this.keep(`pin ${info.name}`, pin);
    const entry = { pin, driveFromOutside: pin.createDriver() };
    for (const name of [info.name, ...(info.aliases ?? [])]) this.pinsByName.set(name.toUpperCase(), entry);
    return pin;
  }

  private pinEntry(name: string): { readonly pin: Pin; readonly driveFromOutside: PinDriver } {
    const entry = this.pinsByName.get(name.toUpperCase());
    if (entry) return entry;
    const names = this.pins.map((pin) => pin.info.name).join(', ');
    throw new MachineError(`there is no pin "${name}" on the ${this.part.title}; its pins are ${names}`);
  }
}

function chooseMode(part: Part, wanted: number | undefined): number | undefined {
  if (wanted === undefined || part.modes?.valid.includes(wanted)) return wanted ?? part.modes?.default;
  const offer = part.modes ? `it has modes ${part.modes.valid.join(', ')}` : 'it has no operating modes';
  throw new MachineError(`the ${part.title} has no mode ${wanted}; ${offer}`);
}
