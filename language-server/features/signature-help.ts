import type { StatementSyntax } from '../../assembler/assembly';
import { findDirectiveHelp } from '../../assembler/dialects/directive-help';
import type { InstructionForm, InstructionSet } from '../../isa/instruction';
import { groupBy } from '../collections';
import type { Position } from '../custom-requests';
import { count, cyclesOfForm } from '../wording';
import type { SourceView } from '../workspace/source-view';
import { fieldAt } from './cursor';
import { alikeForms, findMnemonic, instructionsAt, instructionSetAt } from './mnemonics';
import { fits, operandPatterns } from './operands';

export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly description?: string;
}

export interface SignatureHelp {
  readonly signatures: readonly Signature[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

export function signatureHelp(view: SourceView, position: Position): SignatureHelp | undefined {
  const field = fieldAt(view, position);
  if (field.kind !== 'operand') return undefined;
  const { statement, index } = field;
  const help =
    statement.kind === 'instruction'
      ? instructionHelp(view, position, statement, index)
      : singleHelp(otherSignature(view, statement), index);
  return help?.signatures.some(({ parameters }) => parameters.length > 0) ? help : undefined;
}

function otherSignature({ analysis }: SourceView, { kind, operation }: StatementSyntax): Signature | undefined {
  const name = operation?.text ?? '';
  if (kind !== 'directive') return analysis.names().findMacro(name);
  const help = findDirectiveHelp(name, analysis.dialect.id);
  const operands = help?.syntax.replace(/^(?:name )?\S+ ?/, '');
  return { name, parameters: operands ? operands.split(', ') : [], description: help?.description };
}

function singleHelp(signature: Signature | undefined, index: number): SignatureHelp | undefined {
  if (!signature) return undefined;
  const repeated = signature.parameters.at(-1) === '...' ? signature.parameters.length - 2 : Infinity;
  return { signatures: [signature], activeSignature: 0, activeParameter: Math.min(index, repeated) };
}

/** Choices shown side by side promise every combination, so forms that do not mix are parted by their first operand. */
function splitUnlessFree(alike: InstructionForm[], set: InstructionSet): InstructionForm[][] {
  const operandsOf = (form: InstructionForm): string[] => operandPatterns(form, set).map(({ text }) => text);
  const byFirst = [...groupBy(alike, (form) => operandsOf(form)[0]).values()];
  const rests = (forms: InstructionForm[]): string => forms.map((form) => operandsOf(form).slice(1)).join('|');
  return [...groupBy(byFirst, rests).values()].map((groups) => groups.flat());
}

function instructionHelp(
  view: SourceView,
  { line, character }: Position,
  statement: StatementSyntax,
  index: number,
): SignatureHelp | undefined {
  const { part, family } = view.analysis;
  const mnemonic = findMnemonic(statement.name ?? '', part, instructionSetAt(view, line));
  if (!mnemonic) return undefined;
  const { name, set, help } = mnemonic;
  const groups = alikeForms(mnemonic.forms).flatMap((alike) => splitUnlessFree(alike, set));
  const signatures = groups.map((alike): Signature => {
    const [form] = alike;
    const patterns = alike.map((each) => operandPatterns(each, set));
    const longest = patterns.reduce((most, each) => (each.length > most.length ? each : most));
    const choices = (at: number): string => [...new Set(patterns.flatMap((each) => each[at]?.text ?? []))].join('|');
    const cost = `${count(form.size, 'bytes')}, ${cyclesOfForm(form, set)} ${family.cycleName}`;
    return {
      name,
      parameters: longest.map((_, at) => choices(at)),
      description: `${help.title}; ${form.mode}: ${cost}`,
    };
  });

  const assembled = instructionsAt(view, line, character)[0]?.form;
  const typed = statement.operands.slice(0, index);
  const isTypedSoFar = (form: InstructionForm): boolean => {
    const patterns = operandPatterns(form, set);
    return patterns.length > index && typed.every(({ text }, at) => fits(patterns[at], text));
  };
  const matches = [
    groups.findIndex((alike) => alike.some((form) => form === assembled && isTypedSoFar(form))),
    groups.findIndex((alike) => alike.some(isTypedSoFar)),
  ];
  return { signatures, activeSignature: matches.find((at) => at >= 0) ?? 0, activeParameter: index };
}
