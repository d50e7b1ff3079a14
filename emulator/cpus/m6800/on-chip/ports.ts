import type { Variant } from '../../../../isa/m6800/variants';
import { OPEN_BUS } from '../../../bus';
import type { Clock, Timer } from '../../../clock';
import type { Hardware } from '../../../core';
import { ParallelPort } from '../../../devices/parallel-port';
import type { Pin, PinDriver } from '../../../pin';
import { Vector, type InterruptSource } from '../interrupts';
import type { OnChipUnit } from './unit';

const P2DDR = 0x01;
const P2DATA = 0x03;
const P3DATA = 0x06;
const P3CSR = 0x0f;
/** Among the first eight offsets, this bit picks the data register over the direction register. */
const IS_DATA = 0x02;

const IS3_FLAG = 0x80;
const IS3_ENABLE = 0x40;
const STROBE_ON_WRITE = 0x10;
const LATCH_ENABLE = 0x08;
const UNUSED_IN_P3CSR = 0x27;
const PORT_2_PINS = 0x1f;
const MODE_SHIFT = 5;

export interface ModeRegister {
  get(): number;
  /** The program has written the mode bits. */
  offer(mode: number): void;
}

/** Ports 1 to 4, and port 3's handshake. */
export class Ports implements OnChipUnit, InterruptSource {
  readonly state = {
    handshake: 0,
    isLatched: false,
    latch: 0,
    /** The bits of P2DDR that the serial port has taken over. */
    lockedDirections: 0,
    /** When OS3's latest pulse ends. */
    strobeEnds: 0,
  };
  /** Port 1 first. Parts without ROM have two. */
  readonly ports: readonly ParallelPort[];
  private readonly clock: Clock;
  private readonly is3: Pin | undefined;
  private readonly strobe: Timer | undefined;
  private readonly driveOs3: PinDriver | undefined;

  constructor(
    { clock, pin, keep }: Hardware,
    variant: Variant,
    private readonly mode: ModeRegister,
  ) {
    this.clock = clock;
    this.ports = (variant.rom ? [8, 5, 8, 8] : [8, 5]).map(
      (length, index) => new ParallelPort(Array.from({ length }, (_, bit) => pin(`P${index + 1}${bit}`))),
    );
    keep('ports', this);
    this.ports.forEach((port, index) => keep(`port ${index + 1}`, port));
    if (!variant.rom) return;
    this.is3 = pin('IS3');
    this.is3.onChange((level) => level === 0 && this.inputStrobed());
    this.driveOs3 = pin('OS3').createDriver();
    this.strobe = clock.createTimer((cycle) => {
      const hasEnded = cycle >= this.state.strobeEnds;
      if (!hasEnded) this.strobe?.setFor(this.state.strobeEnds);
      this.driveOs3?.(hasEnded ? 1 : 0, cycle);
    });
  }

  get request(): Vector | undefined {
    return (~this.state.handshake & (IS3_FLAG | IS3_ENABLE)) === 0 ? Vector.Irq : undefined;
  }

  get mayRequest(): boolean {
    return (this.state.handshake & IS3_ENABLE) !== 0 && this.is3?.mayChange() === true;
  }

  reset(cycle: number): void {
    Object.assign(this.state, { handshake: 0, isLatched: false, lockedDirections: 0 });
    for (const port of this.ports) port.setDirection(0, cycle);
  }

  /** Fixes the direction of some of port 2's pins. Those let go keep the direction that they were given. */
  lockDirections(locked: number, outputs: number, cycle: number): void {
    const port = this.ports[1];
    this.state.lockedDirections = locked;
    port.setDirection((port.state.direction & ~locked) | outputs, cycle);
  }

  written(offset: number): number {
    return this.portAt(offset).state.direction;
  }

  peek(offset: number): number {
    const { state } = this;
    if (offset === P3CSR) return state.handshake | UNUSED_IN_P3CSR;
    if (!(offset & IS_DATA)) return OPEN_BUS;
    const { levels, state: port } = this.portAt(offset);
    if (offset === P2DATA) return (this.mode.get() << MODE_SHIFT) | levels;
    if (offset === P3DATA && state.isLatched) return (state.latch & ~port.direction) | (levels & port.direction);
    return levels;
  }

  read(offset: number, cycle: number): number {
    const value = this.peek(offset);
    if (offset !== P3CSR && offset & IS_DATA) this.portAt(offset).noteRead(cycle);
    if (offset === P3DATA) {
      this.state.isLatched = false;
      this.port3Accessed(0, cycle);
    }
    return value;
  }

  write(offset: number, value: number, cycle: number): void {
    const { state } = this;
    if (offset === P3CSR) {
      state.handshake = (state.handshake & IS3_FLAG) | (value & ~(IS3_FLAG | UNUSED_IN_P3CSR));
      state.isLatched &&= (value & LATCH_ENABLE) !== 0;
      return this.clock.interruptRun();
    }
    const port = this.portAt(offset);
    if (offset & IS_DATA) {
      port.setData(value, cycle);
    } else {
      const fixed = offset === P2DDR ? state.lockedDirections | ~PORT_2_PINS : 0;
      port.setDirection((port.state.direction & fixed) | (value & ~fixed), cycle);
    }
    if (offset === P2DATA) this.mode.offer(value >> MODE_SHIFT);
    if (offset === P3DATA) this.port3Accessed(STROBE_ON_WRITE, cycle);
  }

  private portAt(offset: number): ParallelPort {
    return this.ports[(offset & 1) | ((offset >> 1) & 2)];
  }

  private inputStrobed(): void {
    const { state } = this;
    state.handshake |= IS3_FLAG;
    if (state.handshake & LATCH_ENABLE && !state.isLatched) {
      state.latch = this.ports[2].levels;
      state.isLatched = true;
    }
    this.clock.interruptRun();
  }

  private port3Accessed(strobeSelect: number, cycle: number): void {
    const { state } = this;
    state.handshake &= ~IS3_FLAG;
    if ((state.handshake & STROBE_ON_WRITE) !== strobeSelect) return;
    state.strobeEnds = cycle + 2;
    this.strobe?.setFor(cycle + 1);
  }
}
