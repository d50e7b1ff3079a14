import { firstIndex } from '../../isa/search';
import type { Level } from '../pin';

/** From a cycle on, a level, or `busy` where there are more edges than can be drawn. */
export type Span = readonly [cycle: number, level: Level | 'busy'];

/** The pulse under a cursor, in cycles. A value is absent if the capture does not hold both of its edges. */
export interface Pulse {
  readonly level: Level;
  readonly width?: number;
  readonly period?: number;
}

/** The history of one pin: a level, and the cycles at which it changed. */
export class PinTrace {
  edges: number[] = [];

  constructor(
    readonly name: string,
    private firstLevel: Level,
  ) {}

  note(level: Level, cycle: number): void {
    if (level !== this.levelAfter(this.edges.length)) this.edges.push(cycle);
  }

  dropBefore(cycle: number): void {
    const count = this.countUpTo(cycle - 1);
    this.firstLevel = this.levelAfter(count);
    this.edges = this.edges.slice(count);
  }

  /** How many edges lie at or before a cycle. */
  countUpTo(cycle: number): number {
    return firstIndex(this.edges.length, (index) => this.edges[index] > cycle);
  }

  levelAfter(edgeCount: number): Level {
    return (this.firstLevel ^ (edgeCount & 1)) as Level;
  }

  levelAt(cycle: number): Level {
    return this.levelAfter(this.countUpTo(cycle));
  }

  pulseAt(cycle: number): Pulse {
    const next = this.countUpTo(cycle);
    const between = (from: number, to: number): number | undefined =>
      from >= 0 && to < this.edges.length ? this.edges[to] - this.edges[from] : undefined;
    const period = between(next - 1, next + 1) ?? between(next - 2, next);
    return { level: this.levelAfter(next), width: between(next - 1, next), period };
  }

  /** What to draw between two cycles. The work depends on the pixels, not on the edges. */
  spans(from: number, to: number, pixels: number): Span[] {
    const cyclesPerPixel = (to - from) / pixels;
    let next = this.countUpTo(from);
    const spans: Span[] = [[from, this.levelAfter(next)]];
    while (next < this.edges.length && this.edges[next] <= to) {
      const start = this.edges[next];
      const pixelEnd = start + cyclesPerPixel;
      const after = this.countUpTo(pixelEnd);
      if (after - next === 1) {
        spans.push([start, this.levelAfter(after)]);
      } else {
        const continuesBusy = spans.at(-2)?.[1] === 'busy' && start - spans[spans.length - 1][0] <= cyclesPerPixel;
        if (continuesBusy) spans.pop();
        else spans.push([start, 'busy']);
        spans.push([this.edges[after - 1], this.levelAfter(after)]);
      }
      next = after;
    }
    return spans;
  }
}
