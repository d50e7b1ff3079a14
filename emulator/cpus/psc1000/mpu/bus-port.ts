import { IDLE, OPCODE, STACK_READ, STACK_WRITE, WRITE } from '../../../access';
import type { Hardware } from '../../../core';
import type { Pin } from '../../../pin';
import type { Stateful } from '../../../state';
import { ALL_LANES, type CellMemory } from '../bus/cell-memory';
import { BY_MPU, WITH_RAS } from '../bus/cycle-details';
import { REFUSED, type MemoryInterface } from '../bus/memory-interface';
import { VideoRam } from '../bus/video-ram';
import type { Timeline } from '../timeline';
import { exception, signal } from './exceptions';
import { modeMask } from './mode';
import { AT_VECTOR, FAULTED, type MpuState } from './state';

const MEMORY_FAULT = exception('mflt', 'memory_fault');
const MFLT_WRITE = modeMask('mflt_write');

/** How a transaction ended. */
const DONE = 0;
const NO_SLOT = 1;
const FAULT = 2;

const RESET_STATE = {
  posted: false,
  postedAddress: 0,
  postedData: 0,
  prefetched: false,
  prefetchedGroup: 0,
  /** mfltaddr and mfltdata. */
  faultAddress: 0,
  faultData: 0,
  faultLocked: false,
};

/** The MPU's side of the bus: its reads and writes, the posted write, pre-fetch and memory faults. */
export class BusPort implements Stateful {
  readonly state = { ...RESET_STATE, postedEndsAt: -Infinity, prefetchEndsAt: -Infinity };
  readonly videoRam = new VideoRam();
  /** What the last read gave. */
  data = 0;
  private readonly faultPin: Pin;

  constructor(
    private readonly hardware: Hardware,
    private readonly time: Timeline,
    private readonly mpu: MpuState,
    private readonly memoryInterface: MemoryInterface,
    private readonly memory: CellMemory,
  ) {
    this.faultPin = hardware.pin('MFLT');
    hardware.keep('vram', this.videoRam);
  }

  reset(): void {
    Object.assign(this.state, RESET_STATE);
    this.videoRam.reset();
  }

  /** The request comes `lead` clocks from now. False if the MPU has stalled or faulted, and must ask again. */
  read(address: number, access: number, lead: number, lane = ALL_LANES): boolean {
    this.time.requestAt = this.time.mpuAt + lead;
    return this.await(this.flush() ? this.transact(address, access, 0, lane) : NO_SLOT);
  }

  write(address: number, value: number, access: number, lead: number): boolean {
    const { state, time } = this;
    time.requestAt = time.mpuAt + lead;
    if (!this.flush()) return this.await(NO_SLOT);
    if (access !== WRITE || !this.memoryInterface.settings.postsWrites) {
      return this.await(this.transact(address, access, value, ALL_LANES));
    }
    if (state.postedEndsAt > time.requestAt) time.requestAt = state.postedEndsAt;
    time.mpuAt = time.requestAt + 1;
    state.posted = true;
    state.postedAddress = address;
    state.postedData = value;
    this.flush();
    return true;
  }

  /** The MPU does not wait for it. One that gets no slot is dropped. */
  prefetch(address: number): void {
    const { state, time } = this;
    time.requestAt = time.mpuAt;
    if (!this.flush() || this.transact(address, OPCODE, 0, ALL_LANES) !== DONE) return;
    state.prefetched = true;
    state.prefetchedGroup = this.data;
    state.prefetchEndsAt = time.busFreeAt;
  }

  /** Waits for the pre-fetched group, or else reads the one at the address. */
  fetch(address: number): boolean {
    const { state, time } = this;
    if (!state.prefetched) return this.read(address, OPCODE, 0);
    state.prefetched = false;
    this.data = state.prefetchedGroup;
    if (state.prefetchEndsAt > time.mpuAt) time.mpuAt = state.prefetchEndsAt;
    return true;
  }

  /** The arbiter offers the bus again, at the timeline's `requestAt`. */
  resume(): void {
    if (this.time.mpuAt === Infinity) this.time.mpuAt = this.time.requestAt;
    this.flush();
  }

  /** False while a posted write is still waiting for a slot. */
  private flush(): boolean {
    const { state } = this;
    if (!state.posted) return true;
    if (this.transact(state.postedAddress, WRITE, state.postedData, ALL_LANES) === NO_SLOT) return false;
    state.posted = false;
    state.postedEndsAt = this.time.busFreeAt;
    return true;
  }

  private await(outcome: number): boolean {
    this.time.mpuAt = outcome === NO_SLOT ? Infinity : this.time.busFreeAt;
    if (outcome === FAULT) this.mpu.work |= FAULTED;
    return outcome === DONE;
  }

  private transact(address: number, kind: number, value: number, lane: number): number {
    const detail = this.memoryInterface.claimForMpu(address);
    if (detail === REFUSED) return NO_SLOT;
    const writes = kind === WRITE || kind === STACK_WRITE;
    const isRasCycle = detail === BY_MPU + WITH_RAS;
    if (isRasCycle && this.faults(address, kind, value)) return this.abandon(address, FAULT);
    if (this.videoRam.state.locked && this.videoRam.swallows(this.memoryInterface.groupOf(address), isRasCycle)) {
      return this.abandon(address, DONE);
    }
    if (writes) this.memory.write(address, value, kind + detail);
    else this.data = this.memory.read(address, kind + detail, lane);
    return DONE;
  }

  /** Ends a RAS cycle that moves no data. */
  private abandon(address: number, outcome: number): number {
    this.data = -1;
    this.memory.report(address & ~3, this.data, IDLE + BY_MPU + WITH_RAS, 4);
    this.memoryInterface.forceRas(1 << this.memoryInterface.groupOf(address));
    return outcome;
  }

  private faults(address: number, kind: number, value: number): boolean {
    const { state, mpu, time } = this;
    const { clock } = this.hardware;
    if (clock.nextDue <= time.startAt) clock.catchUp(time.startAt);
    // A trap needs the stacks and its vector, so these cannot fault.
    if (!this.faultPin.asserted || kind === STACK_READ || kind === STACK_WRITE || mpu.work & AT_VECTOR) return false;
    if (!state.faultLocked) {
      state.faultLocked = true;
      state.faultAddress = address;
      state.faultData = value;
    }
    mpu.mode = kind === WRITE ? mpu.mode | MFLT_WRITE : mpu.mode & ~MFLT_WRITE;
    return signal(mpu, MEMORY_FAULT);
  }
}
