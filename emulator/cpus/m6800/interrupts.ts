import type { Variant } from '../../../isa/m6800/variants';
import type { Hardware } from '../../core';
import type { Pin } from '../../pin';
import type { Stateful } from '../../state';
import type { M6800State } from './state';

/** Indexes into a part's vectors. A lower one has priority. */
export const enum Vector {
  Reset,
  Nmi,
  Swi,
  Irq,
  Capture,
  Compare,
  Overflow,
  Serial,
}

export interface InterruptSource {
  /** The most urgent that it asks for. */
  readonly request: Vector | undefined;
  /** Whether it could yet come to ask, with the processor idle. */
  readonly mayRequest: boolean;
}

/** Gathers the requests of the pins and the on-chip units. */
export class Interrupts implements Stateful {
  readonly state = { nmiPending: false, irqLatched: false };
  private readonly nmi: Pin;
  private readonly irq: Pin;

  /** `sources` are in order of priority. */
  constructor(
    { pin, clock, keep }: Hardware,
    private readonly variant: Variant,
    private readonly cpu: M6800State,
    private readonly sources: readonly InterruptSource[],
  ) {
    keep('interrupts', this);
    this.nmi = pin('NMI');
    this.irq = pin('IRQ');
    this.nmi.onChange((level) => (this.state.nmiPending ||= level === 0));
    for (const input of [this.nmi, this.irq]) input.onChange(() => clock.interruptRun());
  }

  get maskableRequest(): Vector | undefined {
    if (this.irq.asserted || this.state.irqLatched) return Vector.Irq;
    for (const source of this.sources) {
      const { request } = source;
      if (request !== undefined) return request;
    }
    return undefined;
  }

  /** The one to take now. */
  due(isMasked: boolean): Vector | undefined {
    if (this.state.nmiPending && this.isNmiArmed) return Vector.Nmi;
    return isMasked ? undefined : this.maskableRequest;
  }

  mayCome(isMasked: boolean): boolean {
    if (this.due(isMasked) !== undefined || (this.isNmiArmed && this.nmi.mayChange())) return true;
    return !isMasked && (this.irq.mayChange() || this.sources.some((source) => source.mayRequest));
  }

  /** A halted 6800 remembers a request that ends before it runs again. */
  latchIrq(): void {
    this.state.irqLatched ||= this.irq.asserted;
  }

  acknowledge(vector: Vector): void {
    if (vector === Vector.Nmi) this.state.nmiPending = false;
    if (vector === Vector.Irq) this.state.irqLatched = false;
  }

  reset(): void {
    this.state.nmiPending = this.state.irqLatched = false;
  }

  private get isNmiArmed(): boolean {
    return this.cpu.hasStack || !this.variant.isU4;
  }
}
