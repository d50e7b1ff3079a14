import { toBytes } from '../../../isa/numbers';
import { READ, WRITE } from '../../access';
import type { Processor } from '../../core';
import type { Device, DeviceContext, DeviceType } from '../../device';

const BDOS = 0xfe06;
const BIOS = 0xff00;
/** Where the BIOS jump table leads: four bytes for each entry. */
const BIOS_ROUTINES = 0xff40;
const BIOS_ENTRIES = 17;
/** The program's first stack, which holds a return address of 0. It lies above the memory that programs own. */
const FIRST_STACK = 0xfefe;

const JMP = 0xc3;
const RET = 0xc9;
const CR = 0x0d;
const LF = 0x0a;
const BACKSPACE = 0x08;
const DELETE = 0x7f;
const CONTROL_C = 0x03;
const DOLLAR = 0x24;
const VERSION_2_2 = 0x22;

/** A call's result, or undefined if it must wait for a key and be tried again. */
type Result = number | undefined;

/**
 * CP/M as a console program sees it. Each entry point holds `RET` and then a jump back to itself. The host does the
 * work as the processor arrives, and sends it round the jump while a key is awaited, so that time passes as usual.
 */
class CpmSystem implements Device {
  /** How much of a line function 10 has read so far. */
  readonly state = { lineLength: 0 };

  constructor(private readonly context: DeviceContext) {
    context.keep(context.name, this);
    this.place(0, [...jumpTo(BIOS + 3), 0, 0, ...jumpTo(BDOS)]);
    const blankFileName = [0, ...new Array<number>(11).fill(0x20), 0, 0, 0, 0];
    this.place(0x5c, [...blankFileName, ...blankFileName, 0, 0, 0, 0, 0, 0]);
    this.place(FIRST_STACK, [0, 0]);
    this.serve(BDOS, (cpu) => this.callBdos(cpu));
    for (let entry = 0; entry < BIOS_ENTRIES; entry++) {
      this.place(BIOS + 3 * entry, jumpTo(BIOS_ROUTINES + 4 * entry));
      // A warm start ends the run where the jump at 0 lands.
      if (entry === 1) context.onExecute(BIOS + 3, () => this.exit());
      else this.serve(BIOS_ROUTINES + 4 * entry, (cpu) => this.callBios(entry, cpu));
    }
  }

  start(processor: Processor): void {
    processor.registers.get('SP')?.set(FIRST_STACK);
  }

  private place(address: number, bytes: readonly number[]): void {
    bytes.forEach((byte, index) => this.context.memory.poke(address + index, byte));
  }

  private serve(address: number, call: (processor: Processor) => Result): void {
    this.place(address, [RET, ...jumpTo(address)]);
    this.context.onExecute(address, (processor) => {
      const result = call(processor);
      if (result === undefined) {
        if (!this.context.stops.ended) processor.nextAddress = address + 1;
        return;
      }
      processor.registers.get('A')?.set(result);
      if (address !== BDOS) return;
      processor.registers.get('HL')?.set(result);
      processor.registers.get('B')?.set(0);
    });
  }

  private callBdos(processor: Processor): Result {
    const number = valueOf(processor, 'C');
    const e = valueOf(processor, 'E');
    switch (number) {
      case 0:
        return this.exit();
      case 1:
        return this.echo(this.readKey());
      case 2:
        return this.print(e);
      case 6:
        return e === 0xff ? (this.readKey() ?? 0) : e === 0xfe ? this.keyStatus() : this.print(e);
      case 9:
        return this.printString(valueOf(processor, 'DE'));
      case 10:
        return this.readLine(valueOf(processor, 'DE'));
      case 11:
        return this.keyStatus();
      case 12:
        return VERSION_2_2;
      default:
        return this.refuse(`BDOS function ${number}`, 'functions 0, 1, 2, 6 and 9 to 12');
    }
  }

  private callBios(entry: number, processor: Processor): Result {
    if (entry === 0) return this.exit();
    if (entry === 2) return this.keyStatus();
    if (entry === 3) return this.readKey();
    if (entry === 4) return this.print(valueOf(processor, 'C'));
    return this.refuse(`BIOS entry ${entry}`, 'BOOT, WBOOT, CONST, CONIN and CONOUT');
  }

  private exit(): undefined {
    this.context.stops.request({ kind: 'exit', message: 'the program returned to CP/M' });
  }

  private refuse(call: string, offered: string): undefined {
    const message = `the program called ${call}; the cpm board has a console and no disks, so it offers ${offered}`;
    this.context.stops.request({ kind: 'fault', message });
  }

  private keyStatus(): number {
    return this.context.console.poll(this.context.clock.now) ? 0xff : 0;
  }

  private readKey(): Result {
    return this.keyStatus() ? this.context.console.take(this.context.clock.now) : undefined;
  }

  private echo(key: Result): Result {
    if (key !== undefined && (key >= 0x20 || [CR, LF, BACKSPACE, 0x09].includes(key))) this.print(key);
    return key;
  }

  private print(...bytes: number[]): number {
    for (const byte of bytes) this.context.console.write(byte, this.context.clock.now);
    return 0;
  }

  private printString(start: number): Result {
    const { memory, clock, stops } = this.context;
    let length = 0;
    while (length < memory.size && memory.peek((start + length) & 0xffff) !== DOLLAR) length++;
    if (length === memory.size) {
      stops.request({ kind: 'fault', message: 'the string given to BDOS function 9 has no $ to end it' });
      return undefined;
    }
    for (let index = 0; index < length; index++) this.print(memory.read((start + index) & 0xffff, clock.now, READ));
    return 0;
  }

  /** The buffer holds its capacity, then the length, then the text. */
  private readLine(buffer: number): Result {
    const { state } = this;
    const { memory, clock } = this.context;
    const store = (offset: number, value: number): void =>
      memory.write((buffer + offset) & 0xffff, value, clock.now, WRITE);
    const key = this.readKey();
    if (key === undefined) return undefined;
    if (key === CONTROL_C && state.lineLength === 0) return this.exit();
    if (key === BACKSPACE || key === DELETE) {
      if (state.lineLength === 0) return undefined;
      state.lineLength--;
      this.print(BACKSPACE, 0x20, BACKSPACE);
      return undefined;
    }
    if (key !== CR && key !== LF) {
      store(2 + state.lineLength++, key);
      this.echo(key);
      if (state.lineLength < memory.peek(buffer)) return undefined;
    }
    store(1, state.lineLength);
    state.lineLength = 0;
    return this.print(CR);
  }
}

function jumpTo(address: number): number[] {
  return [JMP, ...toBytes(address, 2, 'little')];
}

function valueOf(processor: Processor, register: string): number {
  return processor.registers.get(register)?.get() ?? 0;
}

export const cpmSystem: DeviceType = {
  type: 'cpm',
  description: "CP/M's page zero and console calls, for an 8080 with RAM at 0000-00FF and FE00-FFFF.",
  size: 0,
  registers: [],
  lines: {},
  options: {},
  create: (context) => new CpmSystem(context),
};
