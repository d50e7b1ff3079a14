import type { InstructionSet } from '../instruction';
import { createDecoder } from './decode';
import { pageBranch, relativeBranch, type BranchFormat } from './group-format';
import { mpuDescriptions } from './mpu-help';
import { mpuAliases, mpuRows } from './mpu-table';
import { mpuRegisters, vpuRegisters } from './registers';
import { buildForms, buildHelp, type Descriptions, type Row } from './table-row';
import { vpuDescriptions, vpuRows } from './vpu-table';

export interface PackedSet extends InstructionSet {
  /** The opcode that fills the unused bytes of a group. */
  readonly padding: number;
  readonly branch: BranchFormat;
}

interface SetSource extends Pick<PackedSet, 'id' | 'title' | 'aliases' | 'registers' | 'branch' | 'padding'> {
  readonly rows: readonly Row[];
  readonly descriptions: Descriptions;
}

function packedSet({ rows, descriptions, ...rest }: SetSource): PackedSet {
  const forms = buildForms(rows);
  return {
    ...rest,
    forms,
    help: buildHelp(rows, descriptions),
    accessTiming: { label: 'as the memory interface is programmed' },
    decode: createDecoder(forms, rest.branch),
  };
}

export const mpu = packedSet({
  id: 'mpu',
  title: 'MPU',
  rows: mpuRows,
  descriptions: mpuDescriptions,
  aliases: mpuAliases,
  registers: mpuRegisters,
  branch: relativeBranch,
  padding: 0x30, // skip
});

export const vpu = packedSet({
  id: 'vpu',
  title: 'VPU',
  rows: vpuRows,
  descriptions: vpuDescriptions,
  aliases: new Map(),
  registers: vpuRegisters,
  branch: pageBranch,
  padding: 0xf0, // nop
});
