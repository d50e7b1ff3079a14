import type { AssemblySymbol, Diagnostic } from '../../assembler/assembly';
import type { Fragment } from '../../isa/encoder';
import { formatAddress, parseNumber } from '../../isa/numbers';
import { markOf, operandPatterns } from '../features/operands';
import { loadedAddresses, type Step } from '../flow/graph';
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

/** How the program refers to memory where it clearly means to. */
interface Habits {
  /** The kinds of plain number that it stores to. A disassembly writes every address as one. */
  readonly storesTo: ReadonlySet<NumberKind | undefined>;
  /** What it loads into pointers. */
  readonly pointedAt: ReadonlySet<number>;
}

type NumberKind = 'decimal' | 'small' | 'large';

/** A read from an address that nothing else treats as one, by an instruction that could have taken it as a value. */
export function missingImmediate(analysis: Analysis): Diagnostic[] {
  const steps = writtenSteps(analysis);
  const habits = lazy(() => findHabits(analysis, steps));
  return steps.flatMap((step) => {
    const { form, set, line } = step;
    const written = form.memory === 'read' ? addressOperand(analysis, step) : undefined;
    if (!written || line.expansion || analysis.flow().graph.stored.has(written.address)) return [];
    const before = (operands: string): string => operands.slice(0, operands.lastIndexOf(',') + 1);
    const immediate = set.forms.find(
      ({ mnemonic, mode, operands }) =>
        mnemonic === form.mnemonic && mode === 'immediate' && before(operands) === before(form.operands),
    );
    const pattern = immediate && operandPatterns(immediate, set).at(-1);
    const mark = pattern && markOf(pattern);
    if (!mark || !isLikelyValue(analysis, { ...written, step, isWide: immediate.size > 2 }, habits())) return [];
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

function findHabits(analysis: Analysis, steps: readonly Step[]): Habits {
  const kinds = steps.flatMap((step) => {
    const written = step.form.memory === 'write' ? addressOperand(analysis, step) : undefined;
    if (!written || analysis.peripherals().at(written.address).length > 0) return [];
    return kindOfNumber(analysis, { ...written, step });
  });
  return { storesTo: new Set(kinds), pointedAt: new Set(steps.flatMap(loadedAddresses)) };
}

/** A name counts as a number only if it is equated to a decimal one or a character, as addresses seldom are. */
function kindOfNumber(analysis: Analysis, { token, address, step }: Omit<Suspect, 'isWide'>): NumberKind | undefined {
  if (token.kind === 'number') {
    if (/^[1-9]\d*$/.test(token.text)) return 'decimal';
    return (parseNumber(token.text) ?? address) < SMALL ? 'small' : 'large';
  }
  const symbol = analysis.assembly.findSymbol(token.text, step.line);
  const value = symbol?.kind === 'constant' ? symbol.definedBy?.syntax.statements[0].operands.at(-1) : undefined;
  return /^(?:[1-9]\d*|'.'?)$/.test(value?.text ?? '') ? 'decimal' : undefined;
}

function isLikelyValue(analysis: Analysis, suspect: Suspect, { storesTo, pointedAt }: Habits): boolean {
  const { step, address, token, isWide } = suspect;
  // A register is written by name or in hex, but below 10 the base does not show.
  const isRegister = analysis.peripherals().at(address).length > 0;
  if (isRegister && !/^[1-9]\d+$/.test(token.text)) return false;
  if (token.kind === 'string') return true;
  const emission = analysis.code().at(address)?.emission;
  const setsStackPointer = step.form.stackBytes === 'unknown';
  if (emission?.kind === 'reserved') {
    const isUnusedBuffer = isWide && emission.size > 2 && emission.address === address && !pointedAt.has(address);
    return setsStackPointer || isUnusedBuffer;
  }
  if (emission) return isWide && emission.elementSize === 1;
  // The byte below may be the start of a word that is stored.
  if (analysis.flow().graph.stored.has(address - 1)) return false;
  const kind = kindOfNumber(analysis, suspect);
  const fits = isWide || (parseNumber(token.text) ?? address) < SMALL;
  if (kind && fits && (kind !== 'large' || setsStackPointer) && !storesTo.has(kind)) return true;
  if (token.kind === 'number') return false;
  const symbol = analysis.assembly.findSymbol(token.text, step.line);
  return setsStackPointer || (symbol?.kind === 'constant' && isByteValueElsewhere(analysis, symbol));
}

/** A wide immediate may be the address of a variable, but a byte is a value. */
function isByteValueElsewhere(analysis: Analysis, { references }: AssemblySymbol): boolean {
  const uses = references.flatMap(({ file, line }) => analysis.view(file).emissions(line));
  const asValue = uses.filter(({ form }) => form?.mode === 'immediate' && form.size <= 2).length;
  return asValue > 0 && asValue >= uses.filter(({ form }) => form?.memory).length;
}
