import type { Machine } from '../machine';
import { emulationOf } from '../registry';
import type { Lamp } from './probe';

/** What the processor is doing when a trace would show nothing, and the mode that it is in. */
export function lampsOf({ part, core, mode }: Machine): Lamp[] {
  return [
    { name: 'WAIT', description: 'The processor is waiting for an interrupt.', lit: core.processors[0].waiting },
    ...(emulationOf(part).probe?.lamps?.(core) ?? []),
    ...(mode === undefined ? [] : [{ name: `MODE ${mode}`, description: 'The mode latched at reset.', lit: true }]),
  ];
}
