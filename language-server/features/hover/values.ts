import type { AssembledLine, AssemblySymbol } from '../../../assembler/assembly';
import { parseExpression } from '../../../assembler/syntax/expression';
import { formatOperands } from '../../../isa/instruction';
import { formatAddress } from '../../../isa/numbers';
import { code, codeBlock, paragraphs, plain } from '../../markdown';
import { bitsOf, hexValue, unsigned } from '../../wording';
import type { Analysis } from '../../workspace/analysis';
import { PORT_SPACE, type PlacedRegister } from '../../workspace/peripherals';
import type { SourceView } from '../../workspace/source-view';
import type { Token } from '../../workspace/tokens';
import { commentsOn } from '../comments';
import { describePeripheral } from './registers';

/** A value below this is more often a count than an address, unless it is used as one. */
const LEAST_PLAIN_ADDRESS = 0x100;

export function symbolValue({ family }: Analysis, { kind, value }: AssemblySymbol): string {
  return kind === 'label' ? formatAddress(family, value) : hexValue(family, value);
}

export function describeSymbol(analysis: Analysis, symbol: AssemblySymbol): string {
  const { name, kind, value, definition, references } = symbol;
  const comments = definition ? commentsOn(analysis, definition) : [];
  const uses = references.flatMap(({ file, line }) => analysis.view(file).produced(line));
  const named = analysis
    .peripherals()
    .named(name)
    .filter(({ address }) => address === value);
  const what = kind === 'variable' ? 'variable, last set to' : kind === 'label' ? 'label at' : 'constant';
  return paragraphs(
    `**${plain(name)}** — ${definition ? '' : 'predefined '}${what} ${code(symbolValue(analysis, symbol))}`,
    kind !== 'label' && inEachBase(analysis, value),
    comments.length > 0 && codeBlock(comments, 'text'),
    ...peripheralTexts(analysis, named.length > 0 ? named : registersMeant(analysis, value, uses)),
  );
}

export function describeLiteral(view: SourceView, line: number, token: Token): string | undefined {
  const { analysis } = view;
  const [term] = parseExpression(token.text, analysis.dialect, radixAt(view, line)).terms;
  const [character, ...others] = term?.elements ?? [];
  if (term?.kind === 'string' && character !== undefined && others.length === 0) {
    const value = typeof character === 'number' ? character : character.charCodeAt(0);
    return typeof character === 'number' || value < 0x80 ? inEachBase(analysis, value) : undefined;
  }
  if (term?.kind !== 'number') return undefined;
  const registers = registersMeant(analysis, term.value, view.produced(line));
  return paragraphs(inEachBase(analysis, term.value), ...peripheralTexts(analysis, registers));
}

function inEachBase({ family }: Analysis, value: number): string {
  const bits = bitsOf(value);
  const pattern = unsigned(value, bits);
  const binary = pattern.toString(2).padStart(bits, '0');
  return [
    `decimal ${code(`${value}`)}`,
    ...(value >= 2 ** (bits - 1) ? [`signed ${code(`${value - 2 ** bits}`)}`] : []),
    `hex ${code(hexValue(family, value))}`,
    `octal ${code(pattern.toString(8))}`,
    `binary ${code(binary.replace(/.{4}(?!$)/g, '$& '))}`,
    ...(value > 0x20 && value < 0x7f ? [`ASCII ${code(String.fromCharCode(value))}`] : []),
  ].join(' · ');
}

function radixAt({ analysis, path }: SourceView, line: number): number {
  let radix = 10;
  for (const each of analysis.assembly.lines) {
    if (each.file === path && each.line === line) break;
    const setting =
      each.state === 'assembled' && each.syntax.statements.find(({ name }) => /^\.?RADIX$/.test(name ?? ''));
    if (setting) radix = Number(setting.operands[0]?.text) || radix;
  }
  return radix;
}

/** The registers at an address, if the lines that use the value take it for one. */
function registersMeant(analysis: Analysis, value: number, uses: readonly AssembledLine[]): PlacedRegister[] {
  const instructions = uses.flatMap(({ emissions }) => emissions).filter(({ form }) => form);
  const peripherals = analysis.peripherals();
  if (instructions.some(({ form }) => form?.mode === PORT_SPACE)) return peripherals.at(value, PORT_SPACE);
  const decoded = instructions.flatMap(({ address, instructionSet: set }) =>
    set ? analysis.code().decode(set, address) : [],
  );
  // A decoder names an operand that it knows to be the address of a register outside memory.
  const words = decoded.flatMap((instruction) => formatOperands(instruction).match(/\w+/g) ?? []);
  const named = [...new Set(words)]
    .flatMap((word) => peripherals.named(word))
    .filter(({ address }) => address === value);
  if (named.length > 0) return named;
  const isAddress = decoded.some(({ dataAddress }) => dataAddress === value);
  return isAddress || value >= LEAST_PLAIN_ADDRESS ? peripherals.at(value) : [];
}

export function peripheralTexts({ family }: Analysis, registers: readonly PlacedRegister[]): string[] {
  return registers.map((register) => `---\n\n${describePeripheral(family, register)}`);
}
