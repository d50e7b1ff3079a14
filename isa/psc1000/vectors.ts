import type { Vector } from '../family';

/**
 * Each vector is one cell of code, entered as if by a call. The manual's surviving text gives the resets, the
 * interrupts, `breakpoint` and `single_step`; the other ten addresses are assumed.
 */
export const vectorAddress = {
  mpu_reset: 0x80000008,
  vpu_reset: 0x80000004,
  vpu_software_reset: 0x10,
  int0: 0x100,
  int1: 0x104,
  int2: 0x108,
  int3: 0x10c,
  int4: 0x110,
  int5: 0x114,
  int6: 0x118,
  int7: 0x11c,
  fp_exponent: 0x120,
  fp_underflow: 0x124,
  fp_overflow: 0x128,
  fp_normalize: 0x12c,
  fp_round: 0x130,
  breakpoint: 0x134,
  single_step: 0x138,
  memory_fault: 0x13c,
  ls_overflow: 0x140,
  ls_underflow: 0x144,
  os_overflow: 0x148,
  os_underflow: 0x14c,
} as const;

export const vectors: readonly Vector[] = Object.entries(vectorAddress).map(([name, address]) =>
  name.startsWith('vpu') ? { name, address, instructionSet: 'vpu' } : { name, address },
);

/** This byte at this address tells the chip that its ROM is for booting only. */
export const bootSignature = { address: 0x80000003, value: 0xa5 } as const;
