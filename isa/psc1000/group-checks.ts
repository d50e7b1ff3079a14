import type { EncodeContext, Fragment, Problem, Value } from '../encoder';
import type { InstructionForm } from '../instruction';
import { formatHex } from './decode';
import { groupRole, type Place } from './group-format';

/** An instruction on its way into a group. */
export interface Member {
  readonly form: InstructionForm;
  readonly statementId: number;
  readonly at: Fragment;
  /** The label written on a skip or micro-loop, which makes no bits and is only checked. */
  readonly label?: { readonly at: Fragment; readonly value: Value };
}

/** A group that packing ended, with no label, `.quad` or branch to ask for it. */
export interface Overflow {
  readonly members: readonly Member[];
  /** It had a free byte that the next instruction could not use. */
  readonly hadRoom: boolean;
}

const isSkip = (member: Member): boolean => groupRole(member.form) === 'skip';

/** Finds the mistakes that only show once an instruction has its place behind `earlier` ones. */
export function checkMember(
  member: Member,
  place: Place,
  earlier: readonly Member[],
  overflow: Overflow | undefined,
  context: EncodeContext,
): void {
  const role = groupRole(member.form);
  const skip = earlier.find(isSkip);
  if (role === 'cell' && skip) {
    context.report({
      at: member.at,
      code: 'literal-behind-skip',
      message:
        `this ${member.form.mnemonic} is behind the ${skip.form.mnemonic} of its group, so its value would run as ` +
        'code whenever it is skipped; load the value before the skip, or start a new group with .quad 4',
    });
  }
  if (role === 'loop') checkLoop(member, place, earlier, overflow, context);
  if (overflow && place.slot === 0) checkPartedSkip(member, overflow, context);
}

function checkLoop(
  loop: Member,
  place: Place,
  earlier: readonly Member[],
  overflow: Overflow | undefined,
  context: EncodeContext,
): void {
  const literal = earlier.find((member) => groupRole(member.form) === 'cell');
  const problem = loopStartProblem(loop, place, overflow);
  if (problem) context.report(problem);
  else if (literal) {
    context.report({
      at: loop.at,
      code: 'literal-in-micro-loop',
      message: `this loop repeats a ${literal.form.mnemonic}, which would take a new cell each time; keep the value in a register`,
    });
  }
}

function loopStartProblem({ at, label }: Member, place: Place, overflow: Overflow | undefined): Problem | undefined {
  const code = 'micro-loop-too-long';
  const rule = 'a micro-loop is one group: at most three instructions and the loop itself, or two with a push.b';
  if (!label) {
    if (!overflow) return undefined;
    if (place.slot === 0) return { at, code, message: `this loop does not fit the group before it; ${rule}` };
    const message = 'this loop repeats from wherever packing began its group; mark its start with name:: or .quad 4';
    return { at, code: 'micro-loop-unmarked', severity: 'warning', message };
  }
  const start = label.value.value >>> 0;
  if (!label.value.known || start === place.group) return undefined;
  if (start < place.group) {
    return { at: label.at, code, message: `the loop from ${label.at.text} does not fit its group; ${rule}` };
  }
  const message = `a micro-loop goes back to the start of its own group, and ${label.at.text} is not there; write its label with :: before the loop`;
  return { at: label.at, code: 'micro-loop-start', message };
}

function checkPartedSkip(member: Member, { members, hadRoom }: Overflow, context: EncodeContext): void {
  const skip = members.findLast((each) => isSkip(each) && each.form.conditional);
  // A skip that names its label has said where it means to go, and that is checked instead.
  if (!skip || skip.label) return;
  const last = members[members.length - 1];
  const transfers = ['jump', 'call', 'return'].includes(member.form.flow);
  const name = skip.form.mnemonic;
  const remedy = `put .quad 4 before the ${name}`;
  if (last.statementId === member.statementId) {
    const message = `this line is two instructions, and the ${name} before it would skip only the first; ${remedy}`;
    context.report({ at: member.at, code: 'skip-parted', message });
  } else if (transfers && (last === skip || hadRoom)) {
    const message = `this ${member.form.mnemonic} does not fit the group of the ${name} before it, so it would never be skipped; ${remedy}`;
    context.report({ at: member.at, code: 'skip-parted', message });
  } else if (last === skip) {
    const message = `the ${name} before this line ends its group, so it skips nothing; ${remedy}`;
    context.report({ at: member.at, code: 'skip-parted', severity: 'warning', message });
  } else if (hadRoom) {
    const message = `this line does not fit the group of the ${name} before it, so it is not skipped; if that is meant, put .quad 4 before it`;
    context.report({ at: member.at, code: 'skip-parted', severity: 'warning', message });
  }
}

/** Once a group is complete, its skips' labels must be where the next one starts. */
export function checkSkipLabels(members: readonly Member[], nextGroup: number, context: EncodeContext): void {
  for (const { form, label, statementId } of members.filter(isSkip)) {
    if (!label?.value.known || label.value.value >>> 0 === nextGroup) continue;
    const message =
      `${form.mnemonic} goes on at the next group, ${formatHex(nextGroup, 8)}, and ${label.at.text} is not there; ` +
      'all that it skips must fit its group: put .quad 4 before it, and write the label with ::';
    context.report({ at: label.at, code: 'skip-parted', message }, statementId);
  }
}
