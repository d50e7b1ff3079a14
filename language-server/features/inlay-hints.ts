import type { Emission } from '../../assembler/assembly';
import type { InstructionSet } from '../../isa/instruction';
import { formatAddress } from '../../isa/numbers';
import type { Settings } from '../custom-requests';
import type { LineSpan } from '../ranges';
import { accessTimeNote, byteList, count, cyclesOfForm, span } from '../wording';
import type { Analysis } from '../workspace/analysis';
import type { SourceView } from '../workspace/source-view';
import { costOf } from './line-cost';

/** It stands at the end of its line, so that it never moves the text's columns. */
export interface InlayHint {
  readonly line: number;
  readonly label: string;
  readonly tooltip: string;
}

type Hint = Omit<InlayHint, 'line'>;
type Kind = keyof Settings['inlayHints'];

const MOST_BYTES = 6;

const KINDS: Readonly<Record<Kind, (analysis: Analysis, emissions: readonly Emission[]) => Hint | undefined>> = {
  address: addressHint,
  bytes: bytesHint,
  groups: groupHint,
  cycles: cyclesHint,
};

export function inlayHints(view: SourceView, { first, last }: LineSpan, shown: Settings['inlayHints']): InlayHint[] {
  const kinds = (Object.keys(KINDS) as Kind[]).filter((kind) => shown[kind]);
  const broken = view.analysis.brokenLines();
  const hints: InlayHint[] = [];
  for (let line = first; line <= last && line < view.textLines().length; line++) {
    if (view.produced(line).some((each) => broken.has(each))) continue;
    // A line of a repeat block shows one round.
    const [own] = view.produced(line);
    const isRepeated = own?.expansion !== undefined && own.emissions.length > 0;
    const emissions = (isRepeated ? own.emissions : view.emissions(line)).filter(({ kind }) => kind !== 'padding');
    if (emissions.length === 0) continue;
    const parts = kinds.flatMap((kind) => KINDS[kind](view.analysis, emissions) ?? []);
    if (parts.length === 0) continue;
    const join = (field: keyof Hint, separator: string): string => parts.map((part) => part[field]).join(separator);
    hints.push({ line, label: join('label', ' · '), tooltip: join('tooltip', ' ') });
  }
  return hints;
}

function addressHint({ family }: Analysis, [{ address }]: readonly Emission[]): Hint {
  const label = formatAddress(family, address);
  return { label, tooltip: `At ${label}.` };
}

function bytesHint(_: Analysis, emissions: readonly Emission[]): Hint {
  const size = count(costOf(emissions).bytes, 'bytes');
  const head = emissions
    .slice(0, MOST_BYTES + 1)
    .flatMap(({ bytes }) => Array.from({ length: Math.min(bytes.length, MOST_BYTES + 1) }, (_, index) => bytes[index]));
  return { label: head.length > 0 ? byteList(head, MOST_BYTES) : size, tooltip: `${size}.` };
}

function cyclesHint({ family }: Analysis, emissions: readonly Emission[]): Hint | undefined {
  const { instructions, untimedAccesses, set } = costOf(emissions);
  if (!set) return undefined;
  const form = instructions === 1 ? emissions.find((each) => each.form)?.form : undefined;
  const accesses = untimedAccesses > 0 ? `+${untimedAccesses === 1 ? '' : untimedAccesses}M` : '';
  const [fast, slow] = [false, true].map((isSlow) =>
    form ? cyclesOfForm(form, set, isSlow) : span(costOf(emissions, isSlow)) + accesses,
  );
  const inWords = (times: string): string => {
    const [notTaken, taken] = times.split('/');
    return `${notTaken} ${family.cycleName}${taken ? ` if not taken, ${taken} if taken` : ''}`;
  };
  const notes = [
    `${inWords(fast)}${slow === fast ? '' : `; ${inWords(slow)} ${set.accessTiming?.label}`}.`,
    !form && 'Each instruction is counted once.',
    untimedAccesses > 0 && accessTimeNote(set),
  ];
  // A figure space keeps the units of one-digit and two-digit times in line.
  const figures = `${fast}${slow === fast ? '' : ` (${slow})`}`.replace(/^\d\b/, '\u2007$&');
  const label = untimedAccesses > 0 ? figures.replace(/(\d*)M/g, '$1mem') : `${figures} cy`;
  return { label, tooltip: notes.filter(Boolean).join(' ') };
}

/** Draws each group that the line has an instruction in, a byte to a mark. */
function groupHint({ code, family }: Analysis, emissions: readonly Emission[]): Hint | undefined {
  const instructions = emissions.filter(({ instructionSet }) => instructionSet?.grouping);
  if (instructions.length === 0) return undefined;
  const { size } = (instructions[0].instructionSet as InstructionSet).grouping as { size: number };
  const starts = [...new Set(instructions.map(({ address }) => address - (address % size)))];
  const markAt = (address: number): string => {
    const emission = code().at(address)?.emission;
    return emission?.kind === 'padding' ? '_' : emission && emissions.includes(emission) ? '■' : '□';
  };
  const pictures = starts
    .slice(0, 2)
    .map((start) => Array.from({ length: size }, (_, slot) => markAt(start + slot)).join(''));
  return {
    label: pictures.map((picture) => `[${picture}]`).join('') + (starts.length > pictures.length ? '…' : ''),
    tooltip: `In the group at ${formatAddress(family, starts[0])}: ■ is this line, □ another, _ padding.`,
  };
}
