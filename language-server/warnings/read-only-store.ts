import type { Diagnostic } from '../../assembler/assembly';
import { formatOperands } from '../../isa/instruction';
import { formatAddress, parseNumber } from '../../isa/numbers';
import type { Step } from '../flow/graph';
import type { Analysis } from '../workspace/analysis';
import { warningAt, writtenSteps } from './warning';

export function readOnlyStore(analysis: Analysis): Diagnostic[] {
  return writtenSteps(analysis).flatMap((step) => {
    if (step.form.memory !== 'write' && step.form.memory !== 'modify') return [];
    const address = step.decoded.dataAddress ?? pushedAddress(step);
    const what = address !== undefined && describeReadOnly(analysis, address);
    return what ? [warningAt(step, 'read-only-store', `this store has no effect: ${what}`)] : [];
  });
}

/** A store that takes two operands from the stack has its address on top, where the step before may have put it. */
function pushedAddress({ form: { operandStack }, predecessors }: Step): number | undefined {
  if (typeof operandStack !== 'object' || operandStack.takes !== 2 || predecessors.length !== 1) return undefined;
  const [before] = predecessors;
  const push = before.form.flow === 'skip' && before.predecessors.length === 1 ? before.predecessors[0] : before;
  return push.form.mode === 'immediate' ? parseNumber(formatOperands(push.decoded).replace(/^\W/, '')) : undefined;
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
