import type { AssemblySymbol, SourceRange, StatementSyntax } from '../../assembler/assembly';
import { directiveHelp } from '../../assembler/dialects/directive-help';
import { isNameCharacter } from '../../assembler/syntax/characters';
import { parts } from '../../isa/registry';
import { uniqueBy } from '../collections';
import type { Position } from '../custom-requests';
import { plain } from '../markdown';
import { endOf } from '../ranges';
import type { SourceView } from '../workspace/source-view';
import { lineTokens } from '../workspace/tokens';
import type { Workspace } from '../workspace/workspace';
import { fieldAt } from './cursor';
import { describeDirective } from './hover/hover';
import { macroSignature } from './hover/macro';
import { symbolValue } from './hover/values';
import { includePathsAt } from './include-paths';
import { fileCase } from './letter-case';
import { findMnemonic, instructionSetAt } from './mnemonics';
import { fits, operandPatterns } from './operands';
import { symbolKind, type SymbolKind } from './symbol-kind';

export interface Completion {
  readonly label: string;
  readonly kind: SymbolKind | 'mnemonic' | 'directive' | 'operand' | 'file' | 'folder';
  readonly detail?: string;
  readonly markdown?: string;
  /** It is listed before those that are not. */
  readonly isLikely?: boolean;
  /** What it replaces, if that is not the word before the cursor. */
  readonly start?: number;
}

export interface Completions {
  /** The word before the cursor. */
  readonly range: SourceRange;
  readonly items: readonly Completion[];
}

export function complete(workspace: Workspace, view: SourceView, position: Position): Completions {
  const { line, character } = position;
  const text = view.lineText(line);
  let start = Math.min(character, text.length);
  while (start > 0 && isNameCharacter(text.charCodeAt(start - 1))) start--;
  const range = { file: view.path, line, start, end: character };

  const field = fieldAt(view, position);
  if (field.kind === 'operation') {
    return { range: { ...range, start: text[start - 1] === '#' ? start - 1 : start }, items: operations(view, line) };
  }
  if (field.kind !== 'operand') return { range, items: [] };
  const { statement, index } = field;
  if (statement.role === 'include') {
    return { range, items: index === 0 ? includePathsAt(workspace, view, position, statement) : [] };
  }
  if (namesProcessor(statement)) {
    return { range, items: parts.map(({ id, title }) => ({ label: id, kind: 'operand', detail: title })) };
  }
  const isInLiteral = lineTokens(view.written(line), view.analysis.dialect).some(
    (token) => token.kind !== 'name' && token.start < character && character <= endOf(token),
  );
  return { range, items: isInLiteral || statement.role === 'text' ? [] : operands(view, position, statement, index) };
}

export function namesProcessor({ kind, name = '' }: StatementSyntax): boolean {
  return kind === 'directive' && /^\.?(?:CPU|PROCESSOR)$/.test(name);
}

function operations(view: SourceView, line: number): Completion[] {
  const { assembly, dialect } = view.analysis;
  const { help, aliases } = instructionSetAt(view, line);
  const spell = fileCase(view);
  const mnemonics = [...help.keys(), ...aliases.keys()].map((name): Completion => {
    const { title, description = '' } = help.get(aliases.get(name) ?? name) ?? {};
    return { label: spell(name), kind: 'mnemonic', detail: title, markdown: plain(description) };
  });
  const directives = directiveHelp(dialect.id).map((each): Completion => ({
    label: spell(each.name),
    kind: 'directive',
    markdown: describeDirective(each),
  }));
  const macros = assembly.macros.map((macro): Completion => ({
    label: macro.name,
    kind: 'macro',
    detail: macroSignature(macro),
  }));
  return uniqueBy([...macros, ...mnemonics, ...directives], ({ label }) => label.toUpperCase());
}

function operands(
  view: SourceView,
  { line, character }: Position,
  statement: StatementSyntax,
  index: number,
): Completion[] {
  const { part } = view.analysis;
  const mnemonic =
    statement.kind === 'instruction' && findMnemonic(statement.name ?? '', part, instructionSetAt(view, line));
  if (!mnemonic) return [...secondWords(view, line, statement), ...symbols(view, line, false)];

  const before = statement.operands.slice(0, index);
  const patterns = mnemonic.forms
    .map((form) => operandPatterns(form, mnemonic.set))
    .filter((each) => before.every(({ text }, at) => fits(each[at], text)))
    .flatMap((each) => each[index] ?? []);
  const spell = fileCase(view);
  const start = Math.min(statement.operands[index]?.start ?? character, character);
  // A shorthand may take a value although none of the mnemonic's own forms does.
  const isMarkedValue = /^[#=]|^\[#/.test(statement.operands[index]?.text ?? '');
  const literals = patterns
    .filter(({ isPlaceholder }) => !isPlaceholder && !isMarkedValue)
    .map(({ text }): Completion => ({ label: spell(text), kind: 'operand', isLikely: true, start }));
  const takesValue = isMarkedValue || patterns.some(({ isPlaceholder }) => isPlaceholder);
  const wantsCode = mnemonic.forms.some(({ flow }) => flow === 'jump' || flow === 'call');
  return [...uniqueBy(literals, ({ label }) => label), ...(takesValue ? symbols(view, line, wantsCode) : [])];
}

/** The registers that complete a mnemonic written in two words, as in `LDA A`. */
function secondWords(view: SourceView, line: number, { name = '' }: StatementSyntax): Completion[] {
  const { family, part } = view.analysis;
  const encoder = family.createEncoder(part);
  const spell = fileCase(view);
  return instructionSetAt(view, line)
    .registers.filter((register) => encoder.joinWords?.(name, register.name))
    .map((register) => ({ label: spell(register.name), kind: 'operand', isLikely: true }));
}

function symbols(view: SourceView, line: number, wantsCode: boolean): Completion[] {
  const { analysis } = view;
  const { assembly, family, part } = analysis;
  const spelling = ({ name, definition, isLocal }: AssemblySymbol): string =>
    isLocal && definition
      ? analysis.view(definition.file).lineText(definition.line).slice(definition.start, definition.end)
      : name;
  const defined = assembly.symbols.flatMap((symbol): Completion[] => {
    const [label, kind] = [spelling(symbol), symbolKind(analysis, symbol)];
    if (symbol.isLocal && assembly.findSymbol(label, view.written(line)) !== symbol) return [];
    return [{ label, kind, detail: symbolValue(analysis, symbol), isLikely: wantsCode === (kind === 'code') }];
  });
  const parameters = (analysis.names().macroAround(view.path, line)?.parameters ?? []).map((label): Completion => ({
    label,
    kind: 'operand',
    detail: 'parameter',
    isLikely: true,
  }));
  const spell = fileCase(view);
  const predefined = [...(family.createEncoder(part).predefined?.keys() ?? [])].map((name): Completion => ({
    label: spell(name),
    kind: 'constant',
    detail: 'predefined',
  }));
  return uniqueBy([...parameters, ...defined, ...predefined], ({ label }) => label);
}
