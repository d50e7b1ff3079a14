import { hex, parseNumber } from '../../isa/numbers';
import type { AssemblySymbol, Diagnostic, SourceFile } from '../assembly';
import { visibleLines } from './records';

export interface SymbolReading {
  readonly symbols: readonly AssemblySymbol[];
  /** Only warnings: an image is of use without its symbols. */
  readonly diagnostics: readonly Diagnostic[];
}

type Entry = readonly [name: string, value: number | undefined];

const VERSION = 1;
const HEADER = /^; Chipbench symbols, version (\d+)/;
const COMMENT = /^(?:[;#*]|\/\/|---)/;
const EQUATE = /^([^\s:=]+)(?::?\s*=|:?\s+\.?(?:equ|set)\s|:\.?equ\s)\s*(\S+)$/i;
const MOST_WARNINGS = 10;

/** One `VALUE NAME` a line, in order of value, with a comment on those that are not labels. */
export function writeSymbolFile(symbols: readonly AssemblySymbol[], digits: number): string {
  const lines = symbols
    .filter(({ value }) => Number.isSafeInteger(value))
    .sort((a, b) => a.value - b.value)
    .map(({ name, value, kind, isLocal }) => {
      const notes = [...(kind === 'label' ? [] : [kind]), ...(isLocal ? ['local'] : [])].join(' ');
      return `${value < 0 ? '-' : ''}${hex(Math.abs(value), digits)} ${name}${notes && ` ; ${notes}`}\n`;
    });
  return `; Chipbench symbols, version ${VERSION}\n${lines.join('')}`;
}

/**
 * Reads `VALUE NAME` pairs (several to a line, as CP/M's tools write them), `NAME VALUE`, and `NAME EQU VALUE`.
 * Other tools do not say which symbols are labels, so `isAddress` decides.
 */
export function readSymbolFile(file: SourceFile, isAddress: (value: number) => boolean): SymbolReading {
  const symbols: AssemblySymbol[] = [];
  const diagnostics: Diagnostic[] = [];
  const warn = (message: string, line: number, start: number, end: number): void => {
    const range = { file: file.path, line, start, end };
    if (diagnostics.length < MOST_WARNINGS) diagnostics.push({ severity: 'warning', code: 'symbols', message, range });
  };
  const version = HEADER.exec(file.text)?.[1];
  if (Number(version) > VERSION) {
    warn(`these symbols are in format ${version}, which needs a newer Chipbench; they are left out`, 0, 0, 0);
    return { symbols, diagnostics };
  }
  const lines = [...visibleLines(file.text)]
    .filter(([text]) => !COMMENT.test(text))
    .map(([text, place]) => {
      const [content, notes = ''] = text.split(';');
      return { content: content.trim(), notes, place };
    });
  const readable = (nameFirst: boolean): number => lines.filter((each) => entriesOf(each.content, nameFirst)).length;
  const nameFirst = version === undefined && readable(true) > readable(false);
  for (const { content, notes, place } of lines) {
    const entries = entriesOf(content, nameFirst);
    if (!entries) warn('this line gives no name and value, so it is left out', place.line, place.start, place.end);
    for (const [name, value = 0] of entries ?? []) {
      const stated = (['constant', 'variable'] as const).find((kind) => notes.includes(kind)) ?? 'label';
      const guessed = isAddress(value) ? 'label' : 'constant';
      const isLocal = version !== undefined && notes.includes('local');
      const definition = { file: file.path, ...place };
      symbols.push({
        name,
        value,
        kind: version === undefined ? guessed : stated,
        isLocal,
        definition,
        references: [],
      });
    }
  }
  return { symbols, diagnostics };
}

function entriesOf(line: string, nameFirst: boolean): Entry[] | undefined {
  const equate = EQUATE.exec(line);
  const entries: Entry[] = equate ? [[equate[1], parseNumber(equate[2])]] : pairsOf(line, nameFirst);
  return entries.length > 0 && entries.every(([name, value]) => name && value !== undefined) ? entries : undefined;
}

function pairsOf(line: string, nameFirst: boolean): Entry[] {
  // dasm follows a value with flags in brackets, and with the text of a string.
  const words = line
    .split(/\s[("]/)[0]
    .trim()
    .split(/\s+/);
  const pairs: Entry[] = [];
  for (let index = 0; index < words.length; index += 2) {
    const [first, second = ''] = words.slice(index, index + 2);
    const [name, value] = nameFirst ? [first, second] : [second, first];
    pairs.push([/^[\da-f]+$/i.test(name) && /^\d/.test(name) ? '' : name.replace(/:$/, ''), hexadecimal(value)]);
  }
  return pairs;
}

function hexadecimal(text: string): number | undefined {
  const match = /^(-?)(?:0x|\$)?([\da-f]{1,13})h?$/i.exec(text);
  return match ? parseInt(match[1] + match[2], 16) : undefined;
}
