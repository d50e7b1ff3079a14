import type { SourceRange, StatementSyntax } from '../../../assembler/assembly';
import { findDirectiveHelp, type DirectiveHelp } from '../../../assembler/dialects/directive-help';
import type { Position } from '../../custom-requests';
import { code, paragraphs, plain } from '../../markdown';
import { rangeOf, touches } from '../../ranges';
import { isMacro } from '../../workspace/names';
import { occurrencesAt } from '../../workspace/occurrences';
import type { SourceView } from '../../workspace/source-view';
import { lineTokens } from '../../workspace/tokens';
import { instructionsAt, instructionSetAt } from '../mnemonics';
import { describeInstruction } from './instruction';
import { describeMacro } from './macro';
import { describePeripheral, describeRegister } from './registers';
import { describeLiteral, describeSymbol } from './values';

export interface Hover {
  readonly range: SourceRange;
  readonly markdown: string;
}

export function hover(view: SourceView, position: Position): Hover | undefined {
  const { analysis } = view;
  const { line, character } = position;
  const [occurrence] = occurrencesAt(view, position);
  if (occurrence) {
    const { named, range, isDefinition } = occurrence;
    if (!isMacro(named)) return { range, markdown: describeSymbol(analysis, named) };
    return { range, markdown: describeMacro(analysis, named, isDefinition ? [] : view.produced(line)) };
  }

  const place = { file: view.path, line };
  const statement = view.statementAt(line, character);
  if (statement?.operation && touches(statement.operation, character)) {
    const markdown = describeOperation(view, position, statement);
    return markdown ? { range: rangeOf(place, statement.operation), markdown } : undefined;
  }
  const token = lineTokens(view.written(line), analysis.dialect).findLast((each) => touches(each, character));
  if (!token) return undefined;
  const markdown = token.kind === 'name' ? describeWord(view, line, token.text) : describeLiteral(view, line, token);
  return markdown ? { range: rangeOf(place, token), markdown } : undefined;
}

export function describeDirective({ syntax, description }: DirectiveHelp): string {
  return paragraphs(`${code(syntax)} — directive`, plain(description));
}

function describeOperation(
  view: SourceView,
  { line, character }: Position,
  statement: StatementSyntax,
): string | undefined {
  const { analysis } = view;
  const { kind, name = '', operation } = statement;
  if (kind === 'instruction') {
    const emitted = instructionsAt(view, line, character);
    return describeInstruction(analysis, name, instructionSetAt(view, line), emitted);
  }
  const help = kind === 'directive' ? findDirectiveHelp(operation?.text ?? '', analysis.dialect.id) : undefined;
  return help && describeDirective(help);
}

/** A name that is no symbol of the program. */
function describeWord(view: SourceView, line: number, word: string): string | undefined {
  const { names, peripherals, family } = view.analysis;
  const macro = names().macroAround(view.path, line);
  if (macro?.parameters.some((parameter) => parameter.toUpperCase() === word.toUpperCase())) {
    return `**${plain(word)}** — parameter of the macro ${plain(macro.name)}`;
  }
  const registers = peripherals().named(word);
  return (
    describeRegister(instructionSetAt(view, line), word) ??
    paragraphs(...registers.map((register) => describePeripheral(family, register)))
  );
}
