import { vectorAddress } from '../../../isa/psc1000/vectors';
import type { Clock } from '../../clock';
import type { Core, Hardware, Processor } from '../../core';
import type { Peripheral } from '../../device';
import type { Pin } from '../../pin';
import { CYCLE_DETAILS, processorOf } from './bus/cycle-details';
import { buildChip, type Chip } from './chip';
import { startAtEntry } from './start-at-entry';

/**
 * Gives each unit of the chip its turn, in order of time. Within one clock the order is: devices' timers, the arbiter,
 * whatever the processors have left to do for earlier instructions, the MPU's next instruction, the VPU's. A run
 * returns only just before those last two, or while both processors wait, so that a cycle count names one moment.
 */
export class Psc1000Core implements Core {
  readonly state = { resetPending: false };
  readonly processors: readonly Processor[];
  readonly peripherals: readonly Peripheral[];
  readonly cycleDetails = CYCLE_DETAILS;
  readonly processorOf = processorOf;
  private readonly chip: Chip;
  private readonly clock: Clock;
  private readonly resetPin: Pin;
  /** Where a reset leads when there is no boot code. */
  private entry: number | undefined;

  constructor(private readonly hardware: Hardware) {
    this.chip = buildChip(hardware);
    this.clock = hardware.clock;
    this.processors = [this.chip.mpu, this.chip.vpu];
    this.peripherals = this.chip.onChip.peripherals;
    hardware.keep('cpu', this);
    this.resetPin = hardware.pin('RESET');
    this.resetPin.onChange((level) => {
      this.state.resetPending ||= level === 0;
      this.clock.interruptRun();
    });
  }

  reset(cold: boolean): void {
    this.state.resetPending = this.resetPin.asserted;
    this.chip.reset(cold);
    if (this.entry === undefined) this.chip.vpu.boot();
    else startAtEntry(this.hardware, this.chip, this.entry);
  }

  start(entry: number | undefined): void {
    if (entry === undefined || entry === vectorAddress.mpu_reset) return;
    if (!this.chip.bootRom.hasCode) this.entry = entry;
    this.chip.reset(true);
    startAtEntry(this.hardware, this.chip, entry);
  }

  memoryEdited(address: number): void {
    this.chip.mpu.rereadCell(address & ~3);
    this.chip.vpu.rereadCell(address & ~3);
  }

  run(): void {
    if (this.state.resetPending) return this.holdInReset();
    const { clock } = this;
    const { mpu, vpu } = this.chip;
    do {
      const vpuStarts = vpu.startsInstruction;
      if (vpuStarts && !vpu.checkOpcode()) return;
      const { now } = clock;
      const ran = !mpu.isReady || mpu.run();
      if (!ran && this.chip.time.mpuAt === now) return;
      // The MPU may just have reset the VPU.
      if (vpuStarts && vpu.startsInstruction) {
        vpu.execute();
        if (mpu.waiting) this.chip.starvation.check();
      }
      this.advance(now);
    } while (clock.now < clock.deadline && !mpu.isAtMark && !vpu.isAtMark);
  }

  /** Moves the clock on to the next start of an instruction, or to the deadline if both processors wait. */
  private advance(from: number): void {
    const { clock } = this;
    const { time, arbiter, mpu, vpu } = this.chip;
    for (;;) {
      const next = Math.min(clock.nextDue, time.arbiterAt, time.mpuAt, time.vpuAt);
      if (mpu.waiting && next > clock.now) {
        const end = Math.max(clock.deadline, clock.now, from + 1);
        if (end < next && end < time.windowEndsAt) {
          clock.state.now = end;
          return;
        }
      }
      if (next > clock.now) clock.state.now = next;
      if (next === clock.nextDue) clock.catchUp(next);
      else if (next === time.arbiterAt) arbiter.step();
      else if (next === time.mpuAt && mpu.state.work !== 0) mpu.run();
      else if (next === time.vpuAt && vpu.hasWork) vpu.serve();
      else return;
    }
  }

  /** The chip is stopped for as long as the pin is low, and for at least a clock. */
  private holdInReset(): void {
    const { clock, resetPin } = this;
    this.chip.reset(false);
    if (!resetPin.asserted) {
      clock.state.now++;
      this.reset(false);
    } else if (resetPin.mayChange()) {
      clock.state.now = Math.max(clock.deadline, clock.now + 1);
    } else {
      this.hardware.stops.request({ kind: 'halt', message: 'RESET is held low' });
    }
  }
}
