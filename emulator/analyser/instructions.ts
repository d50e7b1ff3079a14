/** Finds the instructions in a capture from the captured bytes alone, as the instrument does, never from memory. */
import { formatOperands, type DecodedInstruction, type InstructionSet } from '../../isa/instruction';
import { hex, toBytes } from '../../isa/numbers';
import { accessKind, DUMMY_READ, OPCODE, OPERAND } from '../access';
import type { Capture } from './capture';
import type { BusCycle } from './cycle-buffer';
import { MISSING } from './probe';

/** An instruction's other bytes come within this many rows of its first. */
export const LOOK_AHEAD = 24;

export function instructionSetOf({ machine }: Capture, { access }: BusCycle): InstructionSet {
  return machine.part.instructionSets[machine.core.processorOf?.(access) ?? 0];
}

/** Whether the cycle brings code, as opposed to data. */
export function isCode({ access, kind }: BusCycle): boolean {
  const purpose = accessKind(access);
  return purpose === OPCODE || purpose === OPERAND || (purpose === DUMMY_READ && kind === 'RD');
}

/** The instructions that the fetch in a row starts: one, or a whole group. */
export function spellFetch(capture: Capture, index: number, labelAt: (address: number) => string | undefined): string {
  const fetch = capture.rows.at(index);
  const set = instructionSetOf(capture, fetch);
  const code = capturedCode(capture, index, set);
  const inferred =
    index + 1 < capture.rows.length ? capture.probe.inferOperand?.(fetch, capture.rows.at(index + 1)) : undefined;
  if (inferred !== undefined) code.set(fetch.address + 1, inferred);
  const end = fetch.address + (set.grouping?.size ?? 1);
  const texts: string[] = [];
  for (let address = fetch.address; address >= fetch.address && address < end && code.has(address);) {
    const instruction = set.decode((at) => code.get(at) ?? 0, address);
    texts.push(spell(capture, instruction, code, labelAt));
    const { form } = instruction;
    if (!form || (!form.conditional && ['jump', 'skip', 'return'].includes(form.flow))) break;
    address = instruction.next;
  }
  return texts.join('; ');
}

function capturedCode(capture: Capture, index: number, set: InstructionSet): Map<number, number> {
  const { rows, machine } = capture;
  const code = new Map<number, number>();
  for (let at = index; at < Math.min(rows.length, index + LOOK_AHEAD); at++) {
    const row = rows.at(at);
    // A chip that packs instructions fetches ahead; any other has done with one when it fetches the next.
    if (at > index && row.kind === 'OP' && !set.grouping) break;
    if (!isCode(row) || row.data === undefined || instructionSetOf(capture, row) !== set) continue;
    toBytes(row.data, row.size, machine.part.family.byteOrder).forEach((byte, offset) => {
      if (!code.has(row.address + offset)) code.set(row.address + offset, byte);
    });
  }
  return code;
}

function spell(
  { probe, machine }: Capture,
  instruction: DecodedInstruction,
  code: ReadonlyMap<number, number>,
  labelAt: (address: number) => string | undefined,
): string {
  const { form, mnemonic, detached = [] } = instruction;
  if (!form) return `${hex(code.get(instruction.address) ?? 0, 2)} ?OP`;
  const bytes = [instruction, ...detached].flatMap(({ address, size }) =>
    Array.from({ length: size }, (_, offset) => code.get((address + offset) % machine.memory.size)),
  );
  const isWhole = bytes.every((byte) => byte !== undefined);
  if (probe.spell) return probe.spell(instruction, isWhole ? bytes : undefined);
  const operands = isWhole ? formatOperands(instruction, labelAt) : form.operands.replace(/\b[a-z]\w*/, MISSING);
  const isRelativeBranch = form.mode === 'relative' && !form.memory;
  return `${mnemonic} ${isRelativeBranch ? '&' : ''}${operands}`.trimEnd();
}
