import type { Hardware } from '../../core';
import type { PinDriver } from '../../pin';
import type { Stateful } from '../../state';
import { BITS } from './bus/bus-settings';

const ALL = 0xff;

/** `ioout` and its eight pins. */
export class BitOutputs implements Stateful {
  readonly state = { outputs: ALL, setByMpu: 0, setByMpuAt: -Infinity };
  private readonly drivers: readonly PinDriver[];

  constructor(private readonly hardware: Hardware) {
    this.drivers = BITS.map((bit) => hardware.pin(`OUT${bit}`).createDriver());
  }

  reset(): void {
    this.state.setByMpu = 0;
    this.drive(ALL, this.hardware.clock.now);
  }

  /** Writes the bits that are in `mask`. */
  writeFromMpu(value: number, mask = ALL): void {
    const { state } = this;
    const { now } = this.hardware.clock;
    state.setByMpu = value & mask;
    state.setByMpuAt = now;
    this.drive((state.outputs & ~mask) | state.setByMpu, now + 1);
  }

  /** If both processors write a bit on the same clock, a one wins. The MPU's turn comes first. */
  writeFromVpu(bit: number, level: boolean): void {
    const { state } = this;
    const { now } = this.hardware.clock;
    const ones = (level ? 1 << bit : 0) | (state.setByMpuAt === now ? state.setByMpu : 0);
    this.drive((state.outputs & ~(1 << bit)) | ones, now + 1);
  }

  private drive(outputs: number, cycle: number): void {
    const changed = outputs ^ this.state.outputs;
    if (changed === 0) return;
    this.state.outputs = outputs;
    this.hardware.clock.catchUp(cycle);
    for (const bit of BITS) if (changed & (1 << bit)) this.drivers[bit](outputs & (1 << bit) ? 1 : 0, cycle);
  }
}
