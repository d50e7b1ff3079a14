import type { DeviceType } from '../device';

/** Devices that any processor's board can hold. */
export const commonDevices: readonly DeviceType[] = [];
