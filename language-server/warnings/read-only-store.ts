import type { Diagnostic } from '../../assembler/assembly';
import { formatAddress } from '../../isa/numbers';
import type { Analysis } from '../workspace/analysis';
import { warningAt, writtenSteps } from './warning';

export function readOnlyStore(analysis: Analysis): Diagnostic[] {
  return writtenSteps(analysis).flatMap((step) => {
    const { dataAddress } = step.decoded;
    const isStore = step.form.memory === 'write' || step.form.memory === 'modify';
    const what = isStore && dataAddress !== undefined && describeReadOnly(analysis, dataAddress);
    return what ? [warningAt(step, 'read-only-store', `this store has no effect: ${what}`)] : [];
  });
}

function describeReadOnly({ peripherals, family }: Analysis, address: number): string | undefined {
  const registers = peripherals().at(address);
  if (registers.length > 0) {
    return registers.every(({ access }) => access === 'read')
      ? `${registers[0].name} is a read-only register`
      : undefined;
  }
  if (!peripherals().isRom(address)) return undefined;
  return `${formatAddress(family, address)} is ROM`;
}
