import type { RegisterAccess } from '../../core';

/** g0 to g15, which the MPU, the VPU and DMA share. */
export function globalRegisters(globals: Int32Array): [string, RegisterAccess][] {
  return Array.from(globals, (_, index) => [
    `g${index}`,
    { get: () => globals[index] >>> 0, set: (value) => (globals[index] = value) },
  ]);
}
