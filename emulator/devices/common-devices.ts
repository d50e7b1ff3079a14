import type { DeviceType } from '../device';
import { acia6850 } from './acia6850';
import { bitBangedTerminal } from './bit-banged-terminal';
import { pia6821 } from './pia6821';

/** Devices that any processor's board can hold. */
export const commonDevices: readonly DeviceType[] = [acia6850, bitBangedTerminal, pia6821];
