import type { JSX } from 'preact';
import type { AnalyserStatus, WaveView } from '../../../debug-adapter/analyser/requests';
import { formatCount, formatTime } from '../format';
import { showByte } from './wave';

interface ReadingsProps {
  readonly status: AnalyserStatus;
  readonly cursors: readonly (number | undefined)[];
  readonly pin: string | undefined;
  readonly view: WaveView | undefined;
}

/** What the cursors measure. */
export function Readings({ status: { clockHz }, cursors: [a, b], pin, view }: ReadingsProps): JSX.Element {
  const span = (cycles: number): string => `${formatCount(cycles)} = ${formatTime(cycles, clockHz)}`;
  const { level, width, period } = view?.pulse ?? {};
  const readings = [
    a !== undefined && `A ${formatCount(a)}`,
    b !== undefined && `B ${formatCount(b)}`,
    a !== undefined && b !== undefined && `Δ ${span(Math.abs(b - a))}`,
    width !== undefined && `${pin} ${level ? 'high' : 'low'} ${span(width)}`,
    period && `period ${span(period)}, ${formatCount(clockHz / period)} Hz`,
    view?.serial && `${formatCount(view.serial.baud)} baud: ${view.serial.bytes.map(showByte).join('')}`,
  ].filter(Boolean);
  return (
    <div class="readings mono" role="status" aria-label="Measurements">
      {readings.map((reading) => (
        <span>{reading}</span>
      ))}
      {readings.length === 0 && (
        <span class="quiet">Click a wave for cursor A, Shift+click for B. The wheel zooms.</span>
      )}
    </div>
  );
}
