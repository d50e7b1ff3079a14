/**
 * Most programs for the SWTPC 6800 call MIKBUG's input and output routines, at addresses that SWTBUG keeps. When no
 * monitor is loaded, each of those addresses holds RTS, and the host does the work as the processor arrives. An input
 * routine also holds a branch back to its RTS, which the processor goes round while a key is awaited.
 */
import { hex, toBytes } from '../../../isa/numbers';
import { READ } from '../../access';
import type { Processor, RegisterAccess } from '../../core';
import type { Device, DeviceContext, DeviceType } from '../../device';

const ROM_START = 0xe000;
const VECTORS_IN_ROM = 0xe3f8;

const BADDR = 0xe047;
const BYTE = 0xe055;
const OUTHL = 0xe067;
const OUTHR = 0xe06b;
const OUTCH = 0xe075;
const INCH = 0xe078;
const PDATA1 = 0xe07e;
const INHEX = 0xe0aa;
const OUT2H = 0xe0bf;
const OUT4HS = 0xe0c8;
const OUT2HS = 0xe0ca;
const OUTS = 0xe0cc;
const START = 0xe0d0;
const CONTRL = 0xe0e3;
const SFE = 0xe113;
const INEEE = 0xe1ac;
const OUTEEE = 0xe1d1;

/** IRQ and NMI go through pointers in the monitor's RAM. */
const IRQ_RELAY = { at: 0xe000, pointer: 0xa000 };
const NMI_RELAY = { at: 0xe005, pointer: 0xa006 };

const RTS = 0x39;
const BRANCH_BACK_TO_RTS = [0x20, 0xfd];
const LDX_EXTENDED = 0xfe;
const JMP_TO_X = [0x6e, 0x00];
const END_OF_TEXT = 0x04;

class MikbugCalls implements Device {
  /** The hexadecimal number that is being typed. */
  readonly state = { digits: 0, number: 0 };
  private registers: Processor['registers'] = new Map();

  constructor(private readonly context: DeviceContext) {
    context.keep(context.name, this);
  }

  start(processor: Processor): void {
    if (this.isLoaded(ROM_START, VECTORS_IN_ROM)) return;
    this.registers = processor.registers;
    const a = this.register('A');
    const x = this.register('X');

    for (const entry of [OUTCH, OUTEEE]) this.serve(entry, () => this.send(a.get()));
    this.serve(OUTHL, () => this.print(hex(a.get() >> 4, 1)));
    this.serve(OUTHR, () => this.print(hex(a.get() & 0x0f, 1)));
    this.serve(OUT2H, () => this.print(this.hexAtX()));
    this.serve(OUT2HS, () => this.print(`${this.hexAtX()} `));
    this.serve(OUT4HS, () => this.print(`${this.hexAtX()}${this.hexAtX()} `));
    this.serve(OUTS, () => this.print(' '));
    this.serve(PDATA1, () => this.printText());
    for (const entry of [INCH, INEEE]) this.serveInput(entry, () => this.readKey(), a);
    this.serveInput(INHEX, () => this.readHex(1), a);
    this.serveInput(BYTE, () => this.readHex(2), a);
    this.serveInput(BADDR, () => this.readHex(4), x);
    for (const entry of [START, CONTRL]) this.serve(entry, () => this.exit('the program returned to the monitor'));
    this.serve(SFE, () => this.exit('the program returned to the monitor by SWI'));

    for (const { at, pointer } of [IRQ_RELAY, NMI_RELAY]) this.place(at, [LDX_EXTENDED, ...word(pointer), ...JMP_TO_X]);
    [IRQ_RELAY.at, SFE, NMI_RELAY.at, processor.nextAddress].forEach((target, index) => {
      const vector = VECTORS_IN_ROM + 2 * index;
      if (!this.isLoaded(vector, vector + 2)) this.place(vector, word(target));
    });
  }

  reset(): void {
    this.state.digits = this.state.number = 0;
  }

  private isLoaded(start: number, end: number): boolean {
    return this.context.memory.page(0)?.written.subarray(start, end).includes(1) === true;
  }

  private register(name: string): RegisterAccess {
    return this.registers.get(name) as RegisterAccess;
  }

  private place(address: number, bytes: readonly number[]): void {
    for (const [index, byte] of bytes.entries()) this.context.memory.poke(address + index, byte);
  }

  private serve(address: number, service: (processor: Processor) => void): void {
    this.place(address, [RTS]);
    this.context.onExecute(address, service);
  }

  /** `read` gives nothing until it has all that it needs. */
  private serveInput(address: number, read: () => number | undefined, result: RegisterAccess): void {
    this.place(address + 1, BRANCH_BACK_TO_RTS);
    this.serve(address, (processor) => {
      const value = read();
      if (value !== undefined) result.set(value);
      else if (!this.context.stops.ended) processor.nextAddress = address + 1;
    });
  }

  private exit(message: string): undefined {
    this.context.stops.request({ kind: 'exit', message });
  }

  private send(byte: number): void {
    this.context.console.write(byte, this.context.clock.now);
  }

  /** The monitor prints through A, and so leaves the last character there. */
  private print(text: string): void {
    for (const character of text) this.send(character.charCodeAt(0));
    this.register('A').set(text.charCodeAt(text.length - 1));
  }

  private readAtX(): number {
    const { memory, clock } = this.context;
    const x = this.register('X');
    const byte = memory.read(x.get(), clock.now, READ);
    x.set((x.get() + 1) & 0xffff);
    return byte;
  }

  private hexAtX(): string {
    return hex(this.readAtX(), 2);
  }

  private printText(): void {
    const { memory, stops } = this.context;
    const x = this.register('X');
    let length = 0;
    while (length < memory.size && memory.peek((x.get() + length) & 0xffff) !== END_OF_TEXT) length++;
    if (length === memory.size) {
      return stops.request({ kind: 'fault', message: 'the text given to PDATA1 has no $04 to end it' });
    }
    for (; length > 0; length--) this.send(this.readAtX());
    this.register('A').set(END_OF_TEXT);
  }

  private readKey(): number | undefined {
    const { console, clock } = this.context;
    if (!console.poll(clock.now)) return undefined;
    const key = console.take(clock.now) & 0x7f;
    this.send(key);
    return key;
  }

  private readHex(digits: number): number | undefined {
    const { state } = this;
    const key = this.readKey();
    if (key === undefined) return undefined;
    const digit = '0123456789ABCDEF'.indexOf(String.fromCharCode(key));
    if (digit < 0) return this.exit('the monitor took over, as it does on a key that is not 0 to 9 or A to F');
    const number = (state.number = state.number * 16 + digit);
    if (++state.digits < digits) return undefined;
    this.reset();
    return number;
  }
}

function word(value: number): number[] {
  return toBytes(value, 2, 'big');
}

export const mikbugCalls: DeviceType = {
  type: 'mikbug-calls',
  description: "MIKBUG's console routines and vectors, for a 6800 board whose ROM at $E000-$E3FF is left empty.",
  size: 0,
  registers: [],
  lines: {},
  options: {},
  create: (context) => new MikbugCalls(context),
};
