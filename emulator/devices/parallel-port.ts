import type { Level, Pin, PinDriver } from '../pin';
import type { Stateful } from '../state';

/** Reads this close together leave no time for other work: the program is waiting on a pin. */
const TIGHT_LOOP_CYCLES = 24;

/** Up to eight pins with a direction register and a data register. A pin that is an input floats high. */
export class ParallelPort implements Stateful {
  /** `lent` marks outputs that show `lentLevels`, from a timer or a serial port, instead of `data`. */
  readonly state = { direction: 0, data: 0, lent: 0, lentLevels: 0, lastRead: 0 };
  private readonly drivers: readonly PinDriver[];

  /** Bit 0 first. */
  constructor(readonly pins: readonly Pin[]) {
    this.drivers = pins.map((pin) => pin.createDriver());
  }

  get levels(): number {
    return this.pins.reduce((levels, pin, bit) => levels | (pin.level << bit), 0);
  }

  /** Lets a terminal that is wired to an input see when the program waits for it. */
  noteRead(cycle: number): void {
    const { state } = this;
    if (cycle - state.lastRead <= TIGHT_LOOP_CYCLES) for (const pin of this.pins) pin.polled(cycle);
    state.lastRead = cycle;
  }

  setDirection(direction: number, cycle: number): void {
    this.state.direction = direction;
    this.drive(cycle);
  }

  setData(data: number, cycle: number): void {
    this.state.data = data;
    this.drive(cycle);
  }

  /** With no level, the bit goes back to the data register. */
  lend(bit: number, level: Level | undefined, cycle: number): void {
    const { state } = this;
    const mask = 1 << bit;
    state.lent = level === undefined ? state.lent & ~mask : state.lent | mask;
    state.lentLevels = level ? state.lentLevels | mask : state.lentLevels & ~mask;
    this.drivers[bit](this.output(bit), cycle);
  }

  private output(bit: number): Level {
    const { direction, data, lent, lentLevels } = this.state;
    return (((~direction | (data & ~lent) | lentLevels) >> bit) & 1) as Level;
  }

  private drive(cycle: number): void {
    this.drivers.forEach((drive, bit) => drive(this.output(bit), cycle));
  }
}
