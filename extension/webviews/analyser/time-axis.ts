import type { Span } from '../../../emulator/analyser/pin-trace';

/** The cycles in view. */
export interface TimeWindow {
  readonly from: number;
  readonly to: number;
}

const NARROWEST = 8;
const LEAST_TICK_PIXELS = 90;
const SNAP_PIXELS = 6;

/** As near to `wanted` as lies within `whole`. */
export function confine(wanted: TimeWindow, whole: TimeWindow): TimeWindow {
  const width = Math.max(NARROWEST, Math.min(wanted.to - wanted.from, whole.to - whole.from));
  const from = Math.max(whole.from, Math.min(wanted.from, whole.to - width));
  return { from, to: from + width };
}

/** Keeps the cycle `about` where it is on the screen. A factor above 1 shows more. */
export function zoom({ from, to }: TimeWindow, factor: number, about: number): TimeWindow {
  const scale = Math.max(factor, NARROWEST / (to - from));
  return { from: about - (about - from) * scale, to: about + (to - about) * scale };
}

export function pan({ from, to }: TimeWindow, cycles: number): TimeWindow {
  return { from: from + cycles, to: to + cycles };
}

/** Round cycle counts, far enough apart for their labels. */
export function ticks({ from, to }: TimeWindow, pixels: number): number[] {
  const least = Math.max(1, ((to - from) * LEAST_TICK_PIXELS) / Math.max(1, pixels));
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((each) => each * decade >= least) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, index) => (first + index) * step);
}

/** The nearest edge if one is close on the screen, and otherwise the nearest whole cycle. */
export function snap(cycle: number, spans: readonly Span[], cyclesPerPixel: number): number {
  const distance = (edge: number): number => Math.abs(edge - cycle);
  const nearest = spans.slice(1).reduce((best, [edge]) => (distance(edge) < distance(best) ? edge : best), Infinity);
  return distance(nearest) <= SNAP_PIXELS * cyclesPerPixel ? nearest : Math.round(cycle);
}
