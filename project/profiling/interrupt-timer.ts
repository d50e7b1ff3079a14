import type { Processor } from '../../emulator/core';
import type { Machine } from '../../emulator/machine';

/** The worst case of something: how long or how much, and where. */
export interface Extreme {
  readonly value: number;
  readonly address: number;
  /** When it began. */
  readonly cycle: number;
}

export function worse(known: Extreme | undefined, value: number, address: number, cycle: number): Extreme {
  return known && known.value >= value ? known : { value, address, cycle };
}

/** Times how long a processor shuts interrupts out, and how long they wait. */
export class InterruptTimer {
  /** From a request to the first instruction of its handler, whose address it has. */
  worstLatency: Extreme | undefined;
  private longestEnded: Extreme | undefined;
  private wasMasked: boolean;
  /** Absent while the mask is the one that the run began with. */
  private masking: { readonly address: number; readonly cycle: number } | undefined;
  /** When the oldest maskable request that has not been served was made. */
  private requestedAt: number | undefined;
  /** A request is still up from before the last entry, as a level is until its handler answers the device. */
  private servedAt: number | undefined;
  /** The last time that each interrupt pin was asserted, if no entry has answered that. */
  private readonly edges = new Map<string, number>();
  private readonly disposers: (() => void)[];

  constructor(
    private readonly machine: Machine,
    private readonly processor: Processor,
  ) {
    this.wasMasked = processor.interruptsMasked;
    if (processor.interruptRequested) this.requestedAt = machine.cycles;
    this.disposers = machine.pins
      .filter(({ info }) => info.role === 'interrupt')
      .map((pin) => pin.onChange((_, cycle) => pin.asserted && this.edges.set(pin.info.name, cycle)));
  }

  /** It has the address of the instruction or handler that set the mask. */
  get longestMasked(): Extreme | undefined {
    const { masking, longestEnded } = this;
    return masking
      ? worse(longestEnded, this.machine.cycles - masking.cycle, masking.address, masking.cycle)
      : longestEnded;
  }

  /** `start` is the cycle at which the step began, and `due` that of the first device's timer at that time. */
  afterStep(start: number, due: number, address: number): void {
    const { processor, machine } = this;
    if (processor.interruptsMasked !== this.wasMasked) {
      this.longestEnded = this.longestMasked;
      this.wasMasked = !this.wasMasked;
      this.masking = this.wasMasked ? { address, cycle: machine.cycles } : undefined;
    }
    if (!processor.interruptRequested) {
      this.requestedAt = this.servedAt = undefined;
    } else if (this.servedAt === undefined) {
      this.requestedAt ??= this.firstEdgeFrom(start) ?? Math.min(due, machine.cycles);
    }
  }

  /** Call before `afterStep`, for the step that entered a handler. */
  entered(vector: number, handler: number): void {
    const { machine, edges } = this;
    const pin = machine.findPin(machine.part.vectors(machine.mode)[vector]?.name ?? '')?.info.name;
    const ownEdge = pin === undefined ? undefined : edges.get(pin);
    const { requestedAt, servedAt } = this;
    const since = ownEdge ?? requestedAt ?? (servedAt === undefined ? undefined : (this.firstEdgeFrom(0) ?? servedAt));
    if (since === undefined) return;
    this.worstLatency = worse(this.worstLatency, machine.cycles - since, handler, since);
    for (const [name, cycle] of edges) if (ownEdge === undefined ? cycle <= since : name === pin) edges.delete(name);
    // An interrupt that no mask holds off may have come before an older request.
    if (requestedAt !== undefined && requestedAt < since) return;
    [this.requestedAt, this.servedAt] = [undefined, machine.cycles];
  }

  dispose(): void {
    for (const dispose of this.disposers) dispose();
  }

  private firstEdgeFrom(cycle: number): number | undefined {
    const later = [...this.edges.values()].filter((edge) => edge >= cycle);
    return later.length > 0 ? Math.min(...later) : undefined;
  }
}
