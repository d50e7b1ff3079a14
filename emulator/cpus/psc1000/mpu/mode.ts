import { modeFields } from '../../../../isa/psc1000/registers';
import type { MpuState } from './state';

/** The bits of one of the fields of `mode`. */
export function modeMask(name: string): number {
  const field = modeFields.find((each) => each.name === name);
  if (!field) throw new Error(`mode has no field named ${name}`);
  return (2 ** (field.width ?? 1) - 1) << field.bit;
}

export const INTERRUPT_EN = modeMask('interrupt_en');
export const POWER_FAIL = modeMask('power_fail');
const CARRY = modeMask('carry');
const BOUNDARIES = modeMask('ls_boundary') | modeMask('os_boundary');

export function readMode(state: MpuState): number {
  return state.mode | (state.carry ? CARRY : 0);
}

/** Sets every bit, as only a debugger can. */
export function forceMode(state: MpuState, value: number): void {
  state.mode = value & ~CARRY;
  state.carry = value & CARRY ? 1 : 0;
}

export function writeMode(state: MpuState, value: number): void {
  forceMode(state, (value & ~(BOUNDARIES | POWER_FAIL)) | (state.mode & BOUNDARIES));
}
