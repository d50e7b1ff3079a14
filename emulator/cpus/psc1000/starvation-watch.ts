import type { Hardware } from '../../core';
import type { Stateful } from '../../state';
import type { BitInputs } from './bit-inputs';
import type { MpuState } from './mpu/state';
import type { Timeline } from './timeline';
import { NO_DELAY, type QuietScan } from './vpu/quiet-scan';
import type { Vpu } from './vpu/vpu';

/** The MPU waits whenever the VPU runs, so only a wait this long is worth a look. */
const PATIENCE_CLOCKS = 4096;

/** Ends a run whose MPU waits for a bus slot that the VPU, with nothing else to do, will never give. */
export class StarvationWatch implements Stateful {
  /** The MPU's count of instructions, and when it was first seen to wait with that count. */
  readonly state = { instructions: -1, since: 0 };

  constructor(
    private readonly hardware: Hardware,
    private readonly time: Timeline,
    private readonly mpu: MpuState,
    private readonly vpu: Vpu,
    private readonly inputs: BitInputs,
    private readonly scan: QuietScan,
  ) {}

  reset(): void {
    this.state.instructions = -1;
  }

  /** Call after a VPU instruction, if the MPU is waiting. */
  check(): void {
    const { state, time, scan } = this;
    const { clock, stops, pin } = this.hardware;
    const hasMoved = state.instructions !== this.mpu.instructions;
    if (!hasMoved && clock.now < state.since + PATIENCE_CLOCKS) return;
    state.instructions = this.mpu.instructions;
    state.since = clock.now;
    if (hasMoved || this.inputs.mayRequestDma() || pin('RESET').mayChange()) return;
    if (!scan.isQuietFrom(this.vpu.state.pc) || scan.longestDelay > time.refusedSlot) return;
    const cause =
      scan.longestDelay === NO_DELAY
        ? 'the VPU loops with no delay'
        : `it needs a delay of at least ${time.refusedSlot + 1}, and the VPU's longest is ${scan.longestDelay}`;
    stops.request({ kind: 'fault', message: `the MPU can never get the bus: ${cause}` });
  }
}
