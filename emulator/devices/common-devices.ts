import type { DeviceType } from '../device';
import { acia6850 } from './acia6850';

/** Devices that any processor's board can hold. */
export const commonDevices: readonly DeviceType[] = [acia6850];
