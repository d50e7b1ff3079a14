import type { JSX } from 'preact';
import type { Span } from '../../../emulator/analyser/pin-trace';
import type { SerialFrame } from '../../../emulator/analyser/serial-decoder';
import { hex } from '../../../isa/numbers';

/** In pixels. */
export const LANE_HEIGHT = 24;
const HIGH = 5;
const LOW = 19;
const FRAME_TEXT_WIDTH = 34;

export function showByte(byte: number): string {
  return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';
}

interface WaveProps {
  readonly spans: readonly Span[];
  readonly frames: readonly SerialFrame[];
  readonly end: number;
  xOf(cycle: number): number;
}

/** One pin's line, with a block where its edges are too close to draw, and any serial frames over it. */
export function Wave({ spans, frames, end, xOf }: WaveProps): JSX.Element {
  let [line, blocks] = ['', ''];
  spans.forEach(([cycle, level], index) => {
    const [left, right] = [xOf(cycle), xOf(spans[index + 1]?.[0] ?? end)];
    line += `${index === 0 ? 'M' : 'L'}${left},${level === 0 ? LOW : HIGH}H${right}`;
    if (level === 'busy') blocks += `M${left},${HIGH}H${right}V${LOW}H${left}Z`;
  });
  return (
    <>
      <path class="line" d={line} />
      <path class="busy" d={blocks} />
      {frames.map(({ start, end: frameEnd, byte, isBroken }) => {
        const [x, width] = [xOf(start), xOf(frameEnd) - xOf(start)];
        return (
          <g class={isBroken ? 'frame broken' : 'frame'}>
            <rect {...{ x, width }} y={1} height={LANE_HEIGHT - 2} rx={3} />
            <text x={x + width / 2} y={16}>
              {width >= FRAME_TEXT_WIDTH ? `${hex(byte, 2)} ${showByte(byte)}` : showByte(byte)}
            </text>
          </g>
        );
      })}
    </>
  );
}
