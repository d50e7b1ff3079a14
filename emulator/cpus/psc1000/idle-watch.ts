import { hex } from '../../../isa/numbers';
import { vectors } from '../../../isa/psc1000/vectors';
import type { Hardware } from '../../core';
import { holdsNothing } from '../../empty-memory';
import type { Stateful } from '../../state';
import type { BitInputs } from './bit-inputs';
import type { BusPort } from './mpu/bus-port';
import { INTERRUPT_EN } from './mpu/mode';
import type { MpuState } from './mpu/state';
import type { Timeline } from './timeline';
import type { QuietScan } from './vpu/quiet-scan';
import type { Vpu } from './vpu/vpu';

/** An idle loop is looked at this often, since the look costs more than the branch. */
const CHECK_CLOCKS = 1024;

/** Ends a run whose MPU branches to itself when nothing else on the chip has work left. */
export class IdleWatch implements Stateful {
  readonly state = { address: 0, checkedAt: -Infinity };

  constructor(
    private readonly hardware: Hardware,
    private readonly time: Timeline,
    private readonly mpu: MpuState,
    private readonly port: BusPort,
    private readonly vpu: Vpu,
    private readonly inputs: BitInputs,
    private readonly scan: QuietScan,
  ) {}

  reset(): void {
    this.state.checkedAt = -Infinity;
  }

  check(): void {
    const { state, time, mpu } = this;
    if (mpu.pc === state.address && time.mpuAt < state.checkedAt + CHECK_CLOCKS) return;
    state.address = mpu.pc;
    state.checkedAt = time.mpuAt;
    const { memory, stops } = this.hardware;
    const address = mpu.pc >>> 0;
    // Empty memory reads as a branch to itself. Just after the program's last cell, that is a fair way to end.
    const isEmpty = holdsNothing(memory, address);
    const vector = isEmpty ? vectorAt(address) : undefined;
    if (isEmpty && (vector !== undefined || holdsNothing(memory, (address - 4) >>> 0))) {
      const where = `0x${hex(address, 8)}${vector === undefined ? '' : `, the ${vector} vector`}`;
      stops.request({ kind: 'fault', message: `the MPU has reached ${where}, where there is no code` });
    } else if (!this.hasWorkLeft()) {
      const message = isEmpty ? 'the end of the code' : 'a branch to itself that nothing can interrupt';
      stops.request({ kind: 'loop', message });
    }
  }

  private hasWorkLeft(): boolean {
    const { mpu, inputs, vpu } = this;
    if (mpu.traps !== 0 || this.port.state.posted || inputs.mayRequestDma()) return true;
    if (mpu.mode & INTERRUPT_EN && !mpu.interruptsBlocked && inputs.mayInterrupt()) return true;
    return this.hardware.pin('RESET').mayChange() || !(vpu.isStopped || this.scan.isQuietFrom(vpu.state.pc));
  }
}

function vectorAt(address: number): string | undefined {
  return vectors.find((vector) => vector.address === address && vector.instructionSet === undefined)?.name;
}
