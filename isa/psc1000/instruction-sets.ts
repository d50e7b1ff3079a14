import type { InstructionSet } from '../instruction';
import { mpuCountdowns } from './countdowns';
import { createDecoder } from './decode';
import { GROUP_SIZE, pageBranch, relativeBranch, type BranchFormat } from './group-format';
import { mpuDescriptions } from './mpu-help';
import { mpuAliases, mpuRows } from './mpu-table';
import { namingOnChipAddresses } from './on-chip-names';
import { mpuRegisters, vpuRegisters } from './registers';
import { buildForms, buildHelp, type Descriptions, type Row } from './table-row';
import { vpuDescriptions, vpuRows } from './vpu-table';

export interface PackedSet extends InstructionSet {
  readonly directive: string;
  readonly grouping: NonNullable<InstructionSet['grouping']>;
  readonly branch: BranchFormat;
}

interface SetSource extends Pick<PackedSet, 'id' | 'title' | 'aliases' | 'registers' | 'branch' | 'countdowns'> {
  readonly rows: readonly Row[];
  readonly descriptions: Descriptions;
  readonly padding: number;
}

function packedSet({ rows, descriptions, padding, ...rest }: SetSource): PackedSet {
  const forms = buildForms(rows);
  return {
    ...rest,
    forms,
    help: buildHelp(rows, descriptions),
    accessTiming: { label: 'as the memory interface is programmed' },
    directive: `.opt ${rest.id}`,
    grouping: { size: GROUP_SIZE, padding, close: `.quad ${GROUP_SIZE}`, labelSuffix: '::' },
    decode: namingOnChipAddresses(createDecoder(forms, rest.branch)),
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
  countdowns: mpuCountdowns,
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
