import { DETAIL_SHIFT } from '../../../access';

export const CYCLE_DETAILS: readonly string[] = [
  '',
  'VPU refresh',
  'MPU CAS',
  'MPU RAS',
  'VPU CAS',
  'VPU RAS',
  'DMA CAS',
  'DMA RAS',
];

/** Added to a kind of access. `WITH_RAS` goes with any of the three owners. */
export const BY_REFRESH = 1 << DETAIL_SHIFT;
export const BY_MPU = 2 << DETAIL_SHIFT;
export const BY_VPU = 4 << DETAIL_SHIFT;
export const BY_DMA = 6 << DETAIL_SHIFT;
export const WITH_RAS = 1 << DETAIL_SHIFT;

/** The index of the processor that made an access. DMA is neither. */
export function processorOf(access: number): number | undefined {
  if (access >= BY_DMA) return undefined;
  return access >= BY_MPU && access < BY_VPU ? 0 : 1;
}
