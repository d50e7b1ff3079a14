import type { PinTrace } from './pin-trace';

export interface SerialFrame {
  readonly start: number;
  readonly end: number;
  readonly byte: number;
  /** The stop bit was missing. */
  readonly isBroken: boolean;
}

const DATA_BITS = 8;
const FRAME_BITS = DATA_BITS + 2;
/** Software times its bits loosely, so pulses this much longer than the shortest still count as one bit. */
const ONE_BIT_SPREAD = 1.5;

/** The mean of the shortest pulses; undefined if the pin has none. */
export function guessBitCycles({ edges }: PinTrace): number | undefined {
  const widths = edges
    .slice(1)
    .map((edge, index) => edge - edges[index])
    .filter((width) => width > 0);
  const shortest = widths.reduce((least, width) => Math.min(least, width), Infinity);
  const bits = widths.filter((width) => width < shortest * ONE_BIT_SPREAD);
  return bits.length > 0 ? bits.reduce((sum, width) => sum + width) / bits.length : undefined;
}

/** Reads frames of eight data bits and no parity, sampling the middle of each bit, up to the cycle `end`. */
export function decodeSerial(trace: PinTrace, bitCycles: number, isInverted: boolean, end: number): SerialFrame[] {
  const frames: SerialFrame[] = [];
  for (let edge = 0; edge < trace.edges.length; edge++) {
    const start = trace.edges[edge];
    const middleOf = (bit: number): number => start + (bit + 0.5) * bitCycles;
    const sample = (bit: number): number => trace.levelAt(middleOf(bit)) ^ Number(isInverted);
    const stopBit = middleOf(FRAME_BITS - 1);
    if (stopBit > end) break;
    if (trace.levelAfter(edge + 1) !== Number(isInverted) || sample(0) !== 0) continue;
    let byte = 0;
    for (let bit = 0; bit < DATA_BITS; bit++) byte |= sample(bit + 1) << bit;
    frames.push({ start, end: start + FRAME_BITS * bitCycles, byte, isBroken: sample(FRAME_BITS - 1) === 0 });
    edge = trace.countUpTo(stopBit) - 1;
  }
  return frames;
}
