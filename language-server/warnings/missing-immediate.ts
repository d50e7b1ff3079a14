import type { AssemblySymbol, Diagnostic } from '../../assembler/assembly';
import type { Fragment } from '../../isa/encoder';
import { formatAddress } from '../../isa/numbers';
import { markOf, operandPatterns } from '../features/operands';
import type { Step } from '../flow/graph';
import { lazy } from '../lazy';
import { rangeOf } from '../ranges';
import type { Analysis } from '../workspace/analysis';
import { tokensOf, type Token } from '../workspace/tokens';
import { warningAt, writtenSteps } from './warning';

/** Below this a number that is not a name is more often a count or a mask than an address. */
const SMALL = 0x100;

interface Suspect {
  readonly step: Step;
  readonly address: number;
  readonly operand: Fragment;
  readonly token: Token;
  /** The immediate form takes a value as wide as an address. */
  readonly isWide: boolean;
}

/** A read from an address that nothing else treats as one, by an instruction that could have taken it as a value. */
export function missingImmediate(analysis: Analysis): Diagnostic[] {
  const steps = writtenSteps(analysis);
  // A disassembly writes addresses as plain numbers, so there a plain number tells nothing.
  const storesToNumbers = lazy(() =>
    steps.some((step) => step.form.memory === 'write' && addressOperand(analysis, step)?.token.kind === 'number'),
  );
  return steps.flatMap((step) => {
    const { form, set, line } = step;
    const written = form.memory === 'read' ? addressOperand(analysis, step) : undefined;
    if (!written || line.expansion || isKnownPlace(analysis, written.address)) return [];
    const before = (operands: string): string => operands.slice(0, operands.lastIndexOf(',') + 1);
    const immediate = set.forms.find(
      ({ mnemonic, mode, operands }) =>
        mnemonic === form.mnemonic && mode === 'immediate' && before(operands) === before(form.operands),
    );
    const pattern = immediate && operandPatterns(immediate, set).at(-1);
    const mark = pattern && markOf(pattern);
    if (!mark || !isLikelyValue(analysis, { ...written, step, isWide: immediate.size > 2 }, storesToNumbers)) return [];
    const { operand, address } = written;
    const meant = mark + operand.text;
    const message = `this reads memory at ${formatAddress(analysis.family, address)}; for the value itself, write ${meant}`;
    return [{ ...warningAt(step, 'missing-immediate', message), range: rangeOf(line, operand), suggestions: [meant] }];
  });
}

/** The operand that names the address, if it is one name, number or character. */
function addressOperand({ dialect }: Analysis, { line, decoded }: Step): Omit<Suspect, 'step' | 'isWide'> | undefined {
  const { statements } = line.syntax;
  const operand = statements.length === 1 ? statements[0].operands.at(-1) : undefined;
  if (!operand || decoded.dataAddress === undefined) return undefined;
  const [token] = tokensOf(operand, dialect);
  return token?.text === operand.text ? { address: decoded.dataAddress, operand, token } : undefined;
}

function isKnownPlace({ flow, peripherals }: Analysis, address: number): boolean {
  const { stored } = flow().graph;
  return stored.has(address) || peripherals().at(address).length > 0;
}

function isLikelyValue(analysis: Analysis, suspect: Suspect, storesToNumbers: () => boolean): boolean {
  const { step, address, token, isWide } = suspect;
  if (token.kind === 'string') return true;
  const emission = analysis.code().at(address)?.emission;
  const setsStackPointer = step.form.stackBytes === 'unknown';
  if (emission?.kind === 'reserved') return setsStackPointer;
  if (emission) return isWide && emission.elementSize === 1;
  // The byte below may be the start of a word that is stored.
  if (analysis.flow().graph.stored.has(address - 1)) return false;
  if (token.kind === 'number') return (address < SMALL || setsStackPointer) && !storesToNumbers();
  const symbol = analysis.assembly.findSymbol(token.text, step.line);
  return setsStackPointer || (symbol?.kind === 'constant' && isByteValueElsewhere(analysis, symbol));
}

/** A wide immediate may be the address of a variable, but a byte is a value. */
function isByteValueElsewhere(analysis: Analysis, { references }: AssemblySymbol): boolean {
  const uses = references.flatMap(({ file, line }) => analysis.view(file).emissions(line));
  const asValue = uses.filter(({ form }) => form?.mode === 'immediate' && form.size <= 2).length;
  return asValue > 0 && asValue >= uses.filter(({ form }) => form?.memory).length;
}
