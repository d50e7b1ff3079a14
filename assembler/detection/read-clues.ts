import type { Family } from '../../isa/family';
import { dialectsOf } from '../dialects/registry';
import { isBlank } from '../syntax/characters';
import { afterLineNumber, parseLine, starOriginAt, type ParsedLine, type ParsedStatement } from '../syntax/line-parser';
import { continuesExpression } from '../syntax/operand-field';
import { vocabularyOf } from '../syntax/syntax';
import { clues, directiveClues, dollarInName, operandClues, type Clue } from './clues';

const longestLine = 400;
const noMacros = new Set<string>();

/** Finds the clues in the lines of one family's source. */
export class ClueReader {
  private readonly parse: (text: string) => ParsedLine;
  private readonly knows: (word: string) => boolean;

  constructor(family: Family) {
    const [maker] = dialectsOf(family);
    const vocabulary = vocabularyOf(family);
    this.parse = (text) => parseLine(text, maker, vocabulary, noMacros);
    this.knows = (word) => vocabulary.knows(word.toUpperCase());
  }

  read(whole: string): Clue[] {
    const text = whole.slice(afterLineNumber(whole), longestLine);
    if (text[0] === '*') {
      const follower = starOriginAt(text, 0);
      if (!follower) return [clues.starComment, clues.starCommentHabit];
      return [follower === '=' ? clues.starEquals : clues.starEqu, clues.starEqualsHabit];
    }
    if (/^[-+/](?:\s+\w|\s*$)/.test(text) && this.parse(` ${text.slice(1)}`).statements[0]?.kind !== 'unknown')
      return [clues.namelessLabel];
    const line = this.parse(text);
    const found = line.statements.flatMap((statement) => this.inStatement(statement, line, text));
    const afterComment = / !\s*([a-z]+)\b/i.exec(line.comment?.text ?? '');
    if (afterComment && line.statements.length > 0 && this.knows(afterComment[1])) found.push(clues.bangInComment);
    // A command table: the letters are the first of the word that the comment spells out.
    if (/\bDW\s+'(\w\w)'\s*;\s*\1/i.test(text)) found.push(clues.textInWord);
    const code = text.replace(/'[^']*'|"[^"]*"|;.*/g, "''");
    if (line.comment && line.comment.text[0] !== ';' && found.includes(clues.unmarkedComment)) return found;
    if (line.statements.at(0)?.directive === 'title' || line.statements.length === 0) return found;
    const separator = /([!\\])\s*(?:[\w$]+:\s*)?([a-z]+)\b/i.exec(code);
    if (separator && this.knows(separator[2])) found.push(separator[1] === '!' ? clues.bang : clues.backslash);
    if (/\{\d\}/.test(code)) found.push(clues.bracedArgument);
    if (/\\\d/.test(code) && !code.includes("'")) found.push(clues.numberedArgument);
    return found;
  }

  private inStatement(statement: ParsedStatement, line: ParsedLine, text: string): Clue[] {
    const { label, operation, name, kind, role, operands } = statement;
    // An indented word before an operation may be a macro, with an argument that only looks like one.
    if (label && label.start > 0 && statement.colons === 0 && role !== 'assignment') return [];
    // A lone word in column 1 may be a directive, though this dialect reads it as a label.
    const word = name ?? (statement.colons === 0 ? label?.text.toUpperCase() : undefined);
    const isDirective = word !== undefined && directiveClues.has(word) && (operation !== undefined || word[0] === '.');
    const found = isDirective ? [...directiveClues.get(word)!] : [];
    if (label?.text[0] === '.' && label.text.length > 1 && (operation || !isDirective) && kind !== 'unknown')
      found.push(clues.dotLabel);
    if (label && /^\$\w/.test(label.text)) found.push(clues.dollarLabel);
    if (name === 'CPU' && /^\d+$/.test(operands.at(0)?.text ?? '')) found.push(clues.bareNumberCpu);
    if (kind === 'instruction' && /\s/.test(operation!.text)) found.push(clues.splitMnemonic, clues.splitMnemonicHabit);
    if (kind === 'instruction' && /\.[A-Z]$/.test(name!)) found.push(clues.sizeSuffix);
    if (label && dollarInName.test(label.text)) found.push(clues.dollarName);
    const takesValues =
      kind === 'instruction' || role === 'data' || role === 'assignment' || role === 'origin' || role === 'if';
    if (role === 'data' && operands.some((each) => /^".*\\[nr0]"$/.test(each.text))) found.push(clues.escape);
    if (role === 'data' && operands.some((each) => /^"(?:.* )?&[a-z]/i.test(each.text)))
      found.push(clues.parameterInString);
    if (takesValues) found.push(...this.inOperands(statement), ...this.inComment(statement, line, text));
    return found;
  }

  private inOperands({ operands, directive }: ParsedStatement): Clue[] {
    if (directive === 'characters') return /^\d+,[^'"]/.test(operands.at(0)?.text ?? '') ? [clues.motorolaData] : [];
    const found: Clue[] = [];
    for (const [index, { text }] of operands.entries()) {
      if (text === '' && directive && index + 1 < operands.length) found.push(clues.motorolaData);
      if (/^'[^']$/.test(text) && directive) found.push(clues.openQuote);
      const code = text.replace(/(?<!\bX)'[^']*'?/gi, "''").replace(/"(?:[^"\\]|\\.)*"/g, '""');
      for (const [pattern, clue] of operandClues) if (pattern.test(code)) found.push(clue);
    }
    return found;
  }

  private inComment({ operands }: ParsedStatement, { comment }: ParsedLine, text: string): Clue[] {
    if (!comment) return [];
    if (/^(?:;|\/\/)/.test(comment.text)) return [clues.semicolonComment];
    if (operands.length > 0 && continuesExpression(text, comment.start)) return [clues.spacedExpression];
    // What follows a quote, a comma or a lone # may be the rest of the operand in another dialect.
    const last = operands.at(-1)?.text;
    const isCutShort = last === '' || last === '#' || (/^#?'.?$/.test(last ?? '') && comment.text.includes("'"));
    const isApart = isBlank(text.charCodeAt(comment.start - 1)) && !/^[\\,]/.test(comment.text);
    return isApart && !isCutShort ? [clues.unmarkedComment] : [];
  }
}
