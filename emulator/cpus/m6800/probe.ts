/** How Advantest's TR4720 logic analyser, with its 6801/6803 kit, samples and shows this family. */
import type { DecodedInstruction } from '../../../isa/instruction';
import { set6801 } from '../../../isa/m6800/instruction-sets';
import { hex } from '../../../isa/numbers';
import { accessKind, DUMMY_READ, IDLE } from '../../access';
import { MISSING, type Probe } from '../../analyser/probe';
import { M6800Core } from './core';
import { NOT_SAMPLED } from './cycle-details';
import { Phase } from './state';

const SINGLE_CHIP_MODES: readonly number[] = [4, 7];
const TEST_MODE = 0;
const JSR_DIRECT = 0x9d;
/** Mnemonics that end in an accumulator's name, which Motorola's early syntax sets apart. */
const ON_ACCUMULATOR = /^([A-Z]{3})([AB])$/;

function spell({ mnemonic, form, target = 0 }: DecodedInstruction, bytes: readonly number[] | undefined): string {
  const name = mnemonic.replace(ON_ACCUMULATOR, '$1 $2');
  const digits =
    bytes
      ?.slice(1)
      .map((byte) => hex(byte, 2))
      .join('') ?? MISSING;
  if (form?.mode === 'inherent') return name;
  if (form?.mode === 'relative') return `${name} &${bytes ? hex(target, 4) : MISSING}`;
  return `${name} ${form?.mode === 'immediate' ? '#' : ''}${digits}${form?.mode === 'indexed' ? ',X' : ''}`;
}

export const probe: Probe = {
  isSampled(access, { processors: [{ instructionSet }] }) {
    const kind = accessKind(access);
    // The kit's table covers the 6801. On a 6800, only an unused read that the core remarks on is of interest.
    if (access === DUMMY_READ) return instructionSet === set6801;
    return kind !== IDLE && access !== (kind | NOT_SAMPLED);
  },
  // The table leaves out the operand of a direct JSR, and keeps the read of the routine's first byte.
  inferOperand: ({ data }, { access, address }) => (data === JSR_DIRECT && access === DUMMY_READ ? address : undefined),
  visibility: (mode = -1) => (SINGLE_CHIP_MODES.includes(mode) ? 'none' : mode === TEST_MODE ? 'all' : 'external'),
  spell,
  stacked: ['PCL', 'PCH', 'IXL', 'IXH', 'ACCA', 'ACCB', 'CC'],
  lamps: (core) => [
    {
      name: '∞ CYCLE',
      description: 'A lock-up opcode has run, and the address bus counts until reset.',
      lit: core instanceof M6800Core && core.state.phase === Phase.LockedUp,
    },
  ],
};
