import { hex } from '../isa/numbers';
import type { AssembledLine, Assembly, Diagnostic, Emission } from './assembly';

const bytesPerRow = 4;
/** A long block of data is cut short after this many rows. */
const mostRows = 64;

function cyclesOf({ form, instructionSet }: Emission): string[] {
  if (!form) return [];
  const { cycles, takenCycles, maxCycles } = form;
  // Where only the running machine knows what an access costs, M stands for one.
  if (form.accesses && instructionSet?.accessTiming && instructionSet.accessTiming.cycles === undefined) {
    return [`${cycles > 0 ? `${cycles}+` : ''}${form.accesses > 1 ? form.accesses : ''}M`];
  }
  if (takenCycles !== undefined && takenCycles !== cycles) return [`${cycles}/${takenCycles}`];
  return [maxCycles === undefined || maxCycles === cycles ? String(cycles) : `${cycles}+`];
}

/** The line's bytes in rows, each of which holds consecutive addresses. */
function byteRows({ emissions }: AssembledLine): { address: number; bytes: number[] }[] {
  const rows: { address: number; bytes: number[] }[] = [];
  for (const { address, bytes } of emissions) {
    for (let index = 0; index < bytes.length && rows.length <= mostRows; index++) {
      const row = rows.at(-1);
      if (row && row.bytes.length < bytesPerRow && row.address + row.bytes.length === address + index)
        row.bytes.push(bytes[index]);
      else rows.push({ address: address + index, bytes: [bytes[index]] });
    }
  }
  return rows;
}

function depthMark({ expansion, state }: AssembledLine): string {
  return state === 'skipped' ? '-' : expansion ? '+' : ' ';
}

/** A listing: each line with its address, bytes, cycles and diagnostics, and then the symbols. */
export function writeListing(assembly: Assembly): string {
  const { part, dialect, files, lines, symbols, diagnostics } = assembly;
  const digits = part.family.addressBits / 4;
  const value = (number: number): string =>
    hex(number < 0 ? number + 16 ** digits * Math.ceil(-number / 16 ** digits) : number, digits);
  const row = (address: string, bytes: string, cycles = '', number = '', text = ''): string =>
    `${address.padEnd(digits)}  ${bytes.padEnd(3 * bytesPerRow)}${cycles.padStart(6)} ${number.padStart(7)} ${text}`.trimEnd();
  const constants = new Map(
    symbols.filter(({ kind }) => kind === 'constant').map((each) => [each.definedBy, each.value]),
  );
  const unlisted = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const key = `${diagnostic.range.line} ${diagnostic.range.file}`;
    unlisted.set(key, [...(unlisted.get(key) ?? []), diagnostic]);
  }

  const rows = [`${part.title}, ${dialect.title} dialect`, '', row('Addr', 'Bytes', 'Cycles', 'Line ', 'Source')];
  let file = files[0].path;
  for (const line of lines) {
    if (line.expansion && (line.state !== 'assembled' || line.syntax.statements.length === 0)) continue;
    if (!line.expansion && line.file !== file) rows.push(`---- ${(file = line.file).split(/[\\/]/).at(-1)}`);
    const [first, ...more] = byteRows(line);
    const constant = constants.get(line);
    const hasAddress =
      line.state === 'assembled' &&
      (line.emissions.length > 0 ||
        line.syntax.statements.some((each) => each.label && each.role !== 'assignment' && each.role !== 'block'));
    const address = first ? value(first.address) : hasAddress ? value(line.address) : '';
    const bytes =
      first?.bytes.map((byte) => hex(byte, 2)).join(' ') ?? (constant === undefined ? '' : `= ${value(constant)}`);
    rows.push(
      row(address, bytes, line.emissions.flatMap(cyclesOf).join(','), `${line.line + 1}${depthMark(line)}`, line.text),
    );
    more.forEach((each, index) =>
      rows.push(
        row(value(each.address), index + 1 < mostRows ? each.bytes.map((byte) => hex(byte, 2)).join(' ') : '...'),
      ),
    );
    const key = `${line.line} ${line.file}`;
    for (const { severity, message } of unlisted.get(key) ?? []) rows.push(`**** ${severity}: ${message}`);
    unlisted.delete(key);
  }
  if (symbols.length > 0) rows.push('', 'Symbols');
  for (const symbol of symbols.toSorted((a, b) => (a.name.toUpperCase() < b.name.toUpperCase() ? -1 : 1)))
    rows.push(`${value(symbol.value)}  ${symbol.name}`);
  return `${rows.join('\n')}\n`;
}
