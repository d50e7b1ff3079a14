import type { JSX } from 'preact';
import type { MachineStatus, StopwatchView } from '../../../debug-adapter/custom-requests';
import { formatCount, formatTime } from '../format';
import { host, request, type Attempt } from '../machine';

export function Timing({ cycleName, status }: { cycleName: string; status: MachineStatus }): JSX.Element {
  const rows = { [cycleName]: status.cycles, 'since last stop': status.cyclesSinceStop };
  return (
    <table class="figures" aria-label="Timing">
      {Object.entries(rows).map(([name, cycles]) => (
        <tr key={name}>
          <th scope="row">{name}</th>
          <td class="mono">{formatCount(cycles)}</td>
          <td class="mono quiet">{formatTime(cycles, status.clockHz)}</td>
        </tr>
      ))}
      <tr>
        <th scope="row">speed</th>
        <td colSpan={2}>
          <button title="Set the speed" onClick={() => void host.call('runCommand', 'chipbench.setSpeed', {})}>
            {status.speed}
          </button>
        </td>
      </tr>
    </table>
  );
}

interface StopwatchesProps {
  readonly stopwatches: StopwatchView[];
  readonly clockHz: number;
  readonly attempt: Attempt;
}

const lapColumns = ['last', 'least', 'most', 'mean'] as const;

export function Stopwatches({ stopwatches, clockHz, attempt }: StopwatchesProps): JSX.Element {
  return (
    <>
      {stopwatches.map(({ id, from, to, count, laps }) => (
        <table key={id} class="figures stopwatch">
          <caption>
            <span class="mono">{`${from} → ${to}`}</span>
            <button
              aria-label="Remove the stopwatch"
              title="Remove the stopwatch"
              onClick={() => attempt(() => request('chipbench/removeStopwatch', { id }))}
            >
              ×
            </button>
          </caption>
          <tr>
            {['laps', ...lapColumns].map((name) => (
              <th scope="col">{name}</th>
            ))}
          </tr>
          <tr class="mono">
            <td>{formatCount(count)}</td>
            {lapColumns.map((name) => (
              <td title={laps && formatTime(laps[name], clockHz)}>{laps ? formatCount(laps[name]) : '–'}</td>
            ))}
          </tr>
        </table>
      ))}
    </>
  );
}
