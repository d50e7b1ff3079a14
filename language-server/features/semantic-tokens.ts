import type { AssembledLine } from '../../assembler/assembly';
import type { Fragment } from '../../isa/encoder';
import type { semanticTokenLegend } from '../custom-requests';
import { endOf, type LineSpan } from '../ranges';
import { occurrencesOnLine } from '../workspace/occurrences';
import type { SourceView } from '../workspace/source-view';
import { lineTokens } from '../workspace/tokens';
import { symbolKind, type SymbolKind } from './symbol-kind';

type TokenType = (typeof semanticTokenLegend.tokenTypes)[number];
type TokenModifier = (typeof semanticTokenLegend.tokenModifiers)[number];

export interface SemanticToken {
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly type: TokenType;
  readonly modifiers: readonly TokenModifier[];
}

const TYPES: Readonly<Record<SymbolKind, TokenType>> = {
  code: 'function',
  data: 'variable',
  constant: 'enumMember',
  variable: 'variable',
  macro: 'macro',
};

/** In the order of the text, and never overlapping. */
export function semanticTokens(view: SourceView, span: LineSpan, inactiveAsComment: boolean): SemanticToken[] {
  const tokens: SemanticToken[] = [];
  for (const line of view.writtenLines()) {
    if (line.line < span.first || line.line > span.last) continue;
    const text = view.lineText(line.line);
    const isComment = inactiveAsComment && line.state === 'skipped';
    const found = isComment ? [token(line, { text, start: 0 }, 'comment')] : tokensOfLine(view, line);
    let free = 0;
    for (const each of found.sort((first, second) => first.start - second.start)) {
      const end = Math.min(each.end, text.length);
      if (each.start < free || end <= each.start) continue;
      tokens.push({ ...each, end });
      free = end;
    }
  }
  return tokens;
}

function token(
  { line }: AssembledLine,
  fragment: Fragment,
  type: TokenType,
  ...modifiers: TokenModifier[]
): SemanticToken {
  return { line, start: fragment.start, end: endOf(fragment), type, modifiers };
}

/** Of two tokens at one place, the earlier in this list holds. */
function tokensOfLine(view: SourceView, line: AssembledLine): SemanticToken[] {
  const { analysis } = view;
  const { statements, comment } = line.syntax;
  const parameters = analysis
    .names()
    .macroAround(view.path, line.line)
    ?.parameters.map((name) => name.toUpperCase());
  const words = parameters ? lineTokens(line, analysis.dialect) : [];
  const names = occurrencesOnLine(view, line.line).map(({ range, named, isDefinition }): SemanticToken => {
    const kind = symbolKind(analysis, named);
    const modifiers: (TokenModifier | false)[] = [
      isDefinition && 'declaration',
      kind === 'constant' && 'readonly',
      !named.definition && 'defaultLibrary',
    ];
    return { ...range, type: TYPES[kind], modifiers: modifiers.filter((each) => each !== false) };
  });
  const operations = statements.flatMap(({ operation, kind }) => {
    if (operation && kind === 'instruction') return [token(line, operation, 'keyword')];
    return operation && kind === 'directive' ? [token(line, operation, 'macro', 'defaultLibrary')] : [];
  });
  return [
    ...words
      .filter(({ text }) => parameters?.includes(text.toUpperCase()))
      .map((word) => token(line, word, 'parameter')),
    ...names,
    ...operations,
    // The grammar colours what stands in a comment such as ;@assert, and a token would cover that.
    ...(comment && !/^.\s*@/.test(comment.text) ? [token(line, comment, 'comment')] : []),
  ];
}
