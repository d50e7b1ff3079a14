import type { JSX } from 'preact';
import type { PinView } from '../../../debug-adapter/custom-requests';
import { request, type Attempt } from '../machine';

export function Pins({ pins, attempt }: { pins: PinView[]; attempt: Attempt }): JSX.Element {
  return (
    <details>
      <summary>Pins</summary>
      <div class="toggles mono" role="group" aria-label="Pins">
        {pins.map(({ name, description, direction, level }) => (
          <button
            key={name}
            title={`${description} (${direction === 'both' ? 'input or output' : direction}, ${level ? 'high' : 'low'})`}
            aria-pressed={level === 1}
            disabled={direction === 'output'}
            onClick={() => attempt(() => request('chipbench/setPin', { name, level: level ? 0 : 1 }))}
          >
            {name}
          </button>
        ))}
      </div>
    </details>
  );
}
