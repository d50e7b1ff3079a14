import type { Timer } from '../../clock';
import type { Hardware } from '../../core';
import type { Pin } from '../../pin';
import type { Stateful } from '../../state';
import { BITS } from './bus/bus-settings';
import type { Timeline } from './timeline';

export const NO_INTERRUPT = -1;
const ALL = 0xff;
/** The pins are sampled this often, and a sample is held for as long again before it reaches `ioin`. */
const SAMPLE_CLOCKS = 4;

/**
 * The eight bit inputs, and the interrupt controller that is bound up with them. A zero in `ioin` is a request, and
 * it stays until something consumes it.
 */
export class BitInputs implements Stateful {
  readonly state = {
    sampled: ALL,
    resolved: ALL,
    /** The bit of the channel whose DMA transfer is on the bus: its pin is ignored meanwhile. */
    transferring: 0,
    /** ioin, ioip, ioius, ioie and iodmae. */
    inputs: ALL,
    pending: 0,
    underService: 0,
    interruptEnabled: 0,
    dmaEnabled: 0,
  };
  /** The pending interrupt that outranks all those under service. */
  nextInterrupt = NO_INTERRUPT;
  dmaRequests = 0;
  private readonly pins: readonly Pin[];
  private readonly sampler: Timer;

  constructor(
    private readonly hardware: Hardware,
    private readonly time: Timeline,
  ) {
    this.pins = BITS.map((bit) => hardware.pin(`IN${bit}`));
    this.sampler = hardware.clock.createTimer((cycle) => this.sample(cycle));
    for (const pin of this.pins) pin.onChange((_level, cycle) => this.sampleAfter(cycle));
  }

  reset(): void {
    const idle = { sampled: ALL, resolved: ALL, transferring: 0, inputs: ALL };
    Object.assign(this.state, idle, { pending: 0, underService: 0, interruptEnabled: 0, dmaEnabled: 0 });
    this.sampler.cancel();
    this.resample();
    this.restored();
  }

  /** A zero acts as a pulse on the pin. A one lets the bit take the latest sample. */
  setInputs(value: number): void {
    this.state.inputs = value & ALL;
    this.update();
  }

  setPending(value: number): void {
    this.state.pending = value & ALL;
    this.update();
  }

  setUnderService(value: number): void {
    this.state.underService = value & ALL;
    this.update();
  }

  setInterruptEnabled(value: number): void {
    this.state.interruptEnabled = value & ALL;
    this.update();
  }

  setDmaEnabled(value: number): void {
    this.state.dmaEnabled = value & ALL;
    this.update();
  }

  requestInterrupt(level: number): void {
    this.setPending(this.state.pending | (1 << level));
  }

  beginService(level: number): void {
    this.state.pending &= ~(1 << level);
    this.setUnderService(this.state.underService | (1 << level));
  }

  endService(): void {
    const { underService } = this.state;
    this.setUnderService(underService & (underService - 1));
  }

  /** Tells whatever drives these pins that the program is looking at them. */
  poll(bits: number): void {
    for (const bit of BITS) if (bits & (1 << bit)) this.pins[bit].polled(this.hardware.clock.now);
  }

  /** Whether the bit was zero. If so, it is released. */
  consume(bit: number): boolean {
    if (this.state.inputs & (1 << bit)) return false;
    this.setInputs(this.state.inputs | (1 << bit));
    return true;
  }

  /** Samples taken before the device could withdraw its request must not ask again. */
  beginTransfer(channel: number): void {
    const { state } = this;
    state.transferring = 1 << channel;
    state.sampled |= state.transferring;
    state.resolved |= state.transferring;
    this.consume(channel);
  }

  /** With `direct` the pin is read at once, bypassing the sampler. */
  endTransfer(direct: boolean): void {
    const { state } = this;
    const stillAsking = direct ? state.transferring & ~this.pinLevels() : 0;
    state.transferring = 0;
    state.sampled &= ~stillAsking;
    state.resolved &= ~stillAsking;
    this.resample();
    this.update();
  }

  /** Whether a DMA transfer is asked for, under way or may yet be asked for. */
  mayRequestDma(): boolean {
    const { dmaEnabled, transferring } = this.state;
    return (this.dmaRequests | transferring) !== 0 || this.mayFall(dmaEnabled);
  }

  mayInterrupt(): boolean {
    const { interruptEnabled, dmaEnabled } = this.state;
    return this.nextInterrupt !== NO_INTERRUPT || this.mayFall(interruptEnabled & ~dmaEnabled & this.outranking());
  }

  restored(): void {
    const { pending, inputs, dmaEnabled } = this.state;
    const ready = pending & this.outranking();
    this.nextInterrupt = 31 - Math.clz32(ready & -ready);
    this.dmaRequests = ~inputs & dmaEnabled;
  }

  private update(cycle = this.hardware.clock.now): void {
    const { state, time, dmaRequests } = this;
    const interrupting = state.interruptEnabled & ~state.dmaEnabled;
    state.inputs &= state.resolved;
    state.pending |= ~state.inputs & interrupting & ~state.underService;
    // From an interrupt's request to its `reti`, the bit follows its pin.
    state.inputs |= interrupting & (state.pending | state.underService) & state.resolved;
    this.restored();
    if (this.dmaRequests === dmaRequests) return;
    // Choosing among the DMA requests takes a clock.
    time.arbiterAt = Math.min(time.arbiterAt, cycle + 1);
  }

  /** The levels that may interrupt whatever is under service. */
  private outranking(): number {
    const { underService } = this.state;
    return ((underService & -underService) - 1) & ALL;
  }

  private mayFall(bits: number): boolean {
    if (bits === 0) return false;
    if (bits & ~(this.state.sampled & this.pinLevels())) return true;
    for (const bit of BITS) if (bits & (1 << bit) && this.pins[bit].mayChange()) return true;
    return false;
  }

  private pinLevels(): number {
    let levels = 0;
    for (const bit of BITS) levels |= this.pins[bit].level << bit;
    return levels;
  }

  private resample(): void {
    if (this.pinLevels() !== this.state.sampled) this.sampleAfter(this.hardware.clock.now);
  }

  /** The sampler runs only while a change is on its way. */
  private sampleAfter(cycle: number): void {
    const next = cycle - (cycle % SAMPLE_CLOCKS) + SAMPLE_CLOCKS;
    if (next < this.sampler.due) this.sampler.setFor(next);
  }

  private sample(cycle: number): void {
    const { state } = this;
    state.resolved = state.sampled;
    state.sampled = this.pinLevels() | state.transferring;
    if (state.sampled !== state.resolved) this.sampleAfter(cycle);
    this.update(cycle);
  }
}
