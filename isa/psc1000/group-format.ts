import type { InstructionForm } from '../instruction';

/** Instructions come four to a cell, and run from its most significant byte. */
export const GROUP_SIZE = 4;
export const LAST_SLOT = GROUP_SIZE - 1;

/** Where an instruction stands. */
export interface Place {
  readonly group: number;
  readonly slot: number;
  /** The cell after the group and the literals that earlier slots use. */
  readonly following: number;
}

/** How a branch holds its target: in the low bits of its opcode and all later bytes of the group. */
export interface BranchFormat {
  readonly opcodeBits: number;
  target(place: Place, field: number): number;
  /** The field that comes nearest. It reaches the target only if `target` gives that back. */
  field(place: Place, target: number): number;
}

function fieldBits(format: BranchFormat, place: Place): number {
  return format.opcodeBits + 8 * (LAST_SLOT - place.slot);
}

function fieldMask(format: BranchFormat, place: Place): number {
  return 2 ** fieldBits(format, place) - 1;
}

/** The MPU adds a signed count of cells to the branch's own group. */
export const relativeBranch: BranchFormat = {
  opcodeBits: 3,
  target(place, field) {
    const unused = 32 - fieldBits(this, place);
    return (place.group + ((field << unused) >> unused) * GROUP_SIZE) >>> 0;
  },
  field(place, target) {
    return ((target - place.group) >> 2) & fieldMask(this, place);
  },
};

/** The VPU replaces the low bits of the address that it would fetch next. */
export const pageBranch: BranchFormat = {
  opcodeBits: 4,
  target(place, field) {
    return ((place.following & ~(fieldMask(this, place) << 2)) | (field << 2)) >>> 0;
  },
  field(place, target) {
    return (target >>> 2) & fieldMask(this, place);
  },
};

export function reaches(format: BranchFormat, place: Place, target: number): boolean {
  return format.target(place, format.field(place, target)) === (target & ~LAST_SLOT) >>> 0;
}

/** What a form means for the group around it. `cell` and `byte` name the literal that it carries. */
export type GroupRole = 'plain' | 'branch' | 'cell' | 'byte' | 'skip' | 'loop';

export function groupRole(form: InstructionForm): GroupRole {
  if (form.operands === 'label') return 'branch';
  if (form.operands.startsWith('#cell')) return 'cell';
  if (form.operands === '#byte') return 'byte';
  if (form.flow === 'skip') return 'skip';
  return form.flow === 'jump' && form.conditional ? 'loop' : 'plain';
}
