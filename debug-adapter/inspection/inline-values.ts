import type { AssembledLine } from '../../assembler/assembly';
import type { DecodedInstruction } from '../../isa/instruction';
import { readUnsigned } from '../../isa/numbers';
import { findSymbol } from '../../project/find-symbol';
import { samePath } from '../../project/paths';
import { ownerOf } from '../breakpoints/code-breakpoints';
import type { InlineValue } from '../custom-requests';
import { formatBrief } from '../format';
import type { Target } from '../target';
import { labelVariable, prefixFor } from '../variables/data';

const LONGEST_TEXT = 60;
/** Lines above the present one whose operands are shown too. */
const LINES_BACK = 8;

/**
 * What to show at the ends of lines: the contents of labelled data, the memory that the present line and those just above it name, and
 * the present line's registers and the memory that it indexes.
 */
export function inlineValues(
  target: Target,
  here: AssembledLine | undefined,
  path: string,
  first: number,
  last: number,
): InlineValue[] {
  const values = new Map<number, string>();
  for (const label of target.labels.all) {
    const line = label.data && target.sourceMap.emissionAt(label.address)?.line;
    if (!line || line.expansion || line.line < first || line.line > last || !samePath(line.file, path)) continue;
    const text = labelVariable(label, target)?.text('natural');
    if (text) values.set(line.line, `${label.name} = ${text}`);
  }
  for (const { address, line } of here && samePath(here.file, path) ? target.sourceMap.sitesIn(path) : []) {
    const distance = (here?.line ?? 0) - line.line;
    if (distance < 0 || distance > LINES_BACK || line.expansion?.call !== here?.expansion?.call) continue;
    const text = operandValues(line, address, target, distance === 0).join(', ');
    if (text && line.line >= first && line.line <= last) values.set(line.line, text);
  }
  return [...values]
    .sort(([a], [b]) => a - b)
    .map(([line, text]) => ({ line, text: text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text }));
}

function operandValues(line: AssembledLine, address: number, target: Target, withRegisters: boolean): string[] {
  if (target.sourceMap.lineAt(address) !== line) return [];
  const { memory, processors, part } = target.machine;
  const index = ownerOf(address, target);
  const decoded = target.decode(address, processors[index]);
  const { form } = decoded;
  const words = new Set(form?.operands.split(/\W+/));
  const registers = processors[index].instructionSet.registers.filter(({ name }) => withRegisters && words.has(name));
  const shown = registers.map(
    ({ name, bits }) => `${name} = ${formatBrief(processors[index].registers.get(name)?.get() ?? 0, bits, 'natural')}`,
  );
  const dataAddress = decoded.dataAddress ?? (withRegisters ? indexedAddress(decoded, target, index) : undefined);
  if (dataAddress === undefined) return shown;
  const size = target.labels.at(dataAddress)?.data?.elementSize ?? 1;
  const named = line.syntax.statements
    .flatMap(({ operands }) => operands)
    .find(({ text }) => findSymbol(target.program, text, line)?.value === dataAddress);
  const place = named?.text ?? target.nameAddress(dataAddress);
  const value = readUnsigned((at) => memory.peek(at % memory.size), dataAddress, size, part.family.byteOrder);
  return [...shown, `${prefixFor(memory, size, target)}[${place}] = ${formatBrief(value, 8 * size, 'natural')}`];
}

/** Where an instruction whose operands end in `offset,register` would reach if it ran now. */
function indexedAddress({ form, operands }: DecodedInstruction, target: Target, processor: number): number | undefined {
  if (!form?.memory || form.mode !== 'indexed') return undefined;
  const text = operands.map((piece) => (typeof piece === 'string' ? piece : piece.text)).join('');
  const { size } = target.machine.memory;
  return (target.valueOf(text.split(',').slice(-2).join(' + '), { processor }) + size) % size;
}
