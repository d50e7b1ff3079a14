import type { BitField, PeripheralRegister } from '../../isa/registers';
import type { Timer } from '../clock';
import type { Device, DeviceContext, DeviceType } from '../device';
import type { Level, Pin, PinDriver } from '../pin';
import { ParallelPort } from './parallel-port';

type Letter = 'A' | 'B';
const LETTERS: readonly Letter[] = ['A', 'B'];
const BITS = [0, 1, 2, 3, 4, 5, 6, 7];

const C1_ENABLE = 0x01;
const C1_RISING = 0x02;
const SELECTS_DATA = 0x04;
const C1_FLAG = 0x80;
const C2_FLAG = 0x40;
const FLAGS = C1_FLAG | C2_FLAG;

/** Bits 3 and 4 mean one thing while line 2 is an input, and with bit 5 set they choose among the outputs. */
const C2_ENABLE = 0x08;
const C2_RISING = 0x10;
const C2_IS_OUTPUT = 0x20;
const C2_MODE = 0x38;
const HANDSHAKE = 0x20;
const PULSE = 0x28;
const HELD_LOW = 0x30;

/** One half of the chip: a port, two control lines and an interrupt request. */
class Side {
  /** `strobeEnds` is when line 2's latest strobe ends; for a handshake, that is not yet known. */
  readonly state = { control: 0, strobeEnds: 0 };
  readonly port: ParallelPort;
  private readonly driveC2: PinDriver;
  private readonly driveIrq: PinDriver;
  private readonly strobe: Timer;

  constructor(
    { name, line, clock, keep }: DeviceContext,
    private readonly letter: Letter,
  ) {
    const { state } = this;
    const [c1, c2] = [line(`C${letter}1`), line(`C${letter}2`)];
    const mayInterrupt = (pin: Pin, enabled: unknown): boolean => Boolean(enabled) && pin.mayChange();
    this.port = new ParallelPort(BITS.map((bit) => line(`P${letter}${bit}`)));
    this.driveC2 = c2.createDriver();
    this.driveIrq = line(`IRQ${letter}`).createDriver(
      () => mayInterrupt(c1, state.control & C1_ENABLE) || mayInterrupt(c2, this.c2Interrupts),
    );
    this.strobe = clock.createTimer((cycle) => {
      const hasEnded = cycle >= state.strobeEnds;
      if (!hasEnded && this.c2Mode === PULSE) this.strobe.setFor(state.strobeEnds);
      this.driveC2(hasEnded ? 1 : 0, cycle);
    });
    keep(`${name} side ${letter}`, this);
    keep(`${name} port ${letter}`, this.port);

    c1.onChange((level, cycle) => {
      if (!this.isChosenEdge(level, C1_RISING)) return;
      if (this.c2Mode === HANDSHAKE) this.driveC2(1, cycle);
      this.setControl(state.control | C1_FLAG, cycle);
    });
    c2.onChange((level, cycle) => {
      if (!(state.control & C2_IS_OUTPUT) && this.isChosenEdge(level, C2_RISING)) {
        this.setControl(state.control | C2_FLAG, cycle);
      }
    });
  }

  /** Side A reads its pins. Side B reads its outputs from the register, whatever loads them. */
  get data(): number {
    const { levels, state } = this.port;
    return this.letter === 'A' ? levels : (levels & ~state.direction) | (state.data & state.direction);
  }

  reset(cycle: number): void {
    this.writeControl(0, cycle);
    this.setControl(0, cycle);
    this.port.setDirection(0, cycle);
    this.port.setData(0, cycle);
  }

  peekPort(): number {
    return this.state.control & SELECTS_DATA ? this.data : this.port.state.direction;
  }

  readPort(cycle: number): number {
    const value = this.peekPort();
    if (this.state.control & SELECTS_DATA) {
      this.setControl(this.state.control & ~FLAGS, cycle);
      this.port.noteRead(cycle);
      if (this.letter === 'A') this.startStrobe(cycle);
    }
    return value;
  }

  writePort(value: number, cycle: number): void {
    if (!(this.state.control & SELECTS_DATA)) return this.port.setDirection(value, cycle);
    this.port.setData(value, cycle);
    if (this.letter === 'B') this.startStrobe(cycle);
  }

  writeControl(value: number, cycle: number): void {
    const { control } = this.state;
    const flags = control & (value & C2_IS_OUTPUT ? C1_FLAG : FLAGS);
    if ((control ^ value) & C2_MODE) {
      // Line 2 counts as an output while it changes, so that the chip does not take its own edge for an input.
      this.state.control |= C2_IS_OUTPUT;
      this.strobe.cancel();
      this.driveC2((value & C2_MODE) === HELD_LOW ? 0 : 1, cycle);
    }
    this.setControl(flags | (value & ~FLAGS), cycle);
  }

  private get c2Mode(): number {
    return this.state.control & C2_MODE;
  }

  private get c2Interrupts(): boolean {
    return (this.state.control & (C2_IS_OUTPUT | C2_ENABLE)) === C2_ENABLE;
  }

  private isChosenEdge(level: Level, risingBit: number): boolean {
    return (level === 1) === ((this.state.control & risingBit) !== 0);
  }

  private startStrobe(cycle: number): void {
    if (this.c2Mode !== HANDSHAKE && this.c2Mode !== PULSE) return;
    this.state.strobeEnds = cycle + 2;
    this.strobe.setFor(cycle + 1);
  }

  private setControl(control: number, cycle: number): void {
    this.state.control = control;
    const requests = (control & C1_FLAG && control & C1_ENABLE) || (control & C2_FLAG && this.c2Interrupts);
    this.driveIrq(requests ? 0 : 1, cycle);
  }
}

function controlFields(letter: Letter): BitField[] {
  const [c1, c2] = [`C${letter}1`, `C${letter}2`];
  const clearing = `Cleared by reading PR${letter}`;
  const strobe = letter === 'A' ? 'a read of PRA' : 'a write to PRB';
  const inputModes = '0 to 3 an input: add 1 to interrupt, 2 for the rising edge';
  const outputModes = `4 low from ${strobe} until ${c1}’s edge, 5 low for one cycle after it, 6 low, 7 high`;
  return [
    { name: `IRQ${letter}1`, bit: 7, description: `${c1} has had its chosen edge. ${clearing}` },
    { name: `IRQ${letter}2`, bit: 6, description: `${c2} has had its chosen edge. ${clearing}` },
    { name: `${c2}MODE`, bit: 3, width: 3, description: `${c2}: ${inputModes}; ${outputModes}` },
    { name: 'DATA', bit: 2, description: `The address below holds: 0 DDR${letter}, 1 PR${letter}` },
    { name: `${c1}EDGE`, bit: 1, description: `Edge of ${c1} to notice: 0 falling, 1 rising` },
    { name: `${c1}IE`, bit: 0, description: `Interrupt when IRQ${letter}1 is set` },
  ];
}

const REGISTERS: readonly PeripheralRegister[] = LETTERS.flatMap((letter, side) => {
  const register = (name: string, offset: number, description: string): PeripheralRegister => ({
    ...{ name: name + letter, address: 2 * side + offset, bits: 8, access: 'read-write' },
    description: `Port ${letter} ${description}`,
  });
  return [
    register('PR', 0, `data, while bit 2 of CR${letter} is 1`),
    register('DDR', 0, `direction, while bit 2 of CR${letter} is 0: a 1 makes that pin an output`),
    { ...register('CR', 1, 'control'), fields: controlFields(letter) },
  ];
});

function linesOf(letter: Letter): [string, string][] {
  return [
    [`IRQ${letter}`, `Low while side ${letter} requests an interrupt`],
    [`C${letter}1`, `Side ${letter}’s interrupt input`],
    [`C${letter}2`, `Side ${letter}’s second interrupt input, or its control output`],
    ...BITS.map((bit): [string, string] => [`P${letter}${bit}`, `Port ${letter}, bit ${bit}`]),
  ];
}

function createPia(context: DeviceContext): Device {
  const sides = LETTERS.map((letter) => new Side(context, letter));
  const reset = (cycle: number): void => sides.forEach((side) => side.reset(cycle));
  const peek = (offset: number): number =>
    offset & 1 ? sides[offset >> 1].state.control : sides[offset >> 1].peekPort();

  // The chip shares the processor's reset line, and is held in reset for as long as the processor is.
  const resetInfo = context.part.pins.find((pin) => pin.role === 'reset');
  if (resetInfo) context.pin(resetInfo.name).onChange((_level, cycle) => reset(cycle));

  return {
    reset: () => reset(context.clock.now),
    target: {
      peek,
      read: (offset, cycle) => (offset & 1 ? peek(offset) : sides[offset >> 1].readPort(cycle)),
      write(offset, value, cycle) {
        if (offset & 1) sides[offset >> 1].writeControl(value, cycle);
        else sides[offset >> 1].writePort(value, cycle);
      },
    },
    peripheral: {
      name: context.name,
      registers: REGISTERS,
      inspect({ name, address }) {
        const side = sides[address >> 1];
        return address & 1 ? side.state.control : name.startsWith('DDR') ? side.port.state.direction : side.data;
      },
    },
  };
}

export const pia6821: DeviceType = {
  type: 'pia6821',
  description: "Motorola's MC6821 pair of parallel ports (PIA), and the MC6820 before it.",
  size: 4,
  registers: REGISTERS,
  lines: Object.fromEntries(LETTERS.flatMap(linesOf).map(([name, description]) => [name, { idle: 1, description }])),
  options: {},
  create: createPia,
};
