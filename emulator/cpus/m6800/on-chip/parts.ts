import { layoutOf, type Variant } from '../../../../isa/m6800/variants';
import type { Hardware } from '../../../core';
import type { Peripheral } from '../../../device';
import type { Pin } from '../../../pin';
import type { InterruptSource } from '../interrupts';
import { Microcomputer } from './microcomputer';
import { OnChipRam, standbyBytesKept } from './ram';

/** All that a chip holds beside its processor. */
export interface OnChipParts {
  readonly peripherals: readonly Peripheral[];
  /** In order of priority. */
  readonly interruptSources: readonly InterruptSource[];
  readonly resetVector: number;
  /** Serial output is still on its way, so the run must not end yet. */
  readonly isSending: boolean;
  /** The 6802's RE, and the switch that it works. */
  readonly ramEnable?: { readonly pin: Pin; follow(): void };
  reset(cycle: number): void;
  losePower(): void;
}

export function createOnChipParts(hardware: Hardware, variant: Variant): OnChipParts {
  if (variant.generation === 6801) return new Microcomputer(hardware, variant);
  const { resetVector, ram: span } = layoutOf(variant);
  const none = { peripherals: [], interruptSources: [], resetVector, isSending: false, reset: () => undefined };
  if (!span) return { ...none, losePower: () => undefined };
  const ram = new OnChipRam(hardware.memory, span);
  const pin = hardware.pin('RE');
  hardware.keep('ram', ram);
  return {
    ...none,
    ramEnable: { pin, follow: () => ram.setEnabled(pin.level === 1) },
    losePower: () => ram.losePower(standbyBytesKept(hardware, variant)),
  };
}
