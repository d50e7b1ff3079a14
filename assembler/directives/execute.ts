import { findPart, parts } from '../../isa/registry';
import { directives, type DirectiveId } from '../dialects/directives';
import { forerunnerOf } from '../foreign-processors';
import { repeatCharacters, repeatCounted, repeatItems, repeatWhile } from '../macros/repeats';
import type { Pass } from '../pass/pass';
import { isName } from '../syntax/characters';
import { shorten } from '../syntax/expression';
import type { ParsedStatement } from '../syntax/line-parser';
import { stripDelimiters, wholeString } from '../syntax/quotes';
import { align, storeBlock, storeBytes, storeHex, storeValues } from './data';
import { includeBinary, includeSource } from './files';
import { addressOf, hasOperands } from './operands';

type Handler = (statement: ParsedStatement, pass: Pass) => void;

function setOrigin(statement: ParsedStatement, pass: Pass): void {
  const address = hasOperands(statement, pass, 1, 2) ? addressOf(statement.operands[0], pass) : undefined;
  if (address === undefined) return;
  if (statement.directive === 'phase') pass.output.setPhase(address);
  else pass.output.setOrigin(address);
}

function enterSection(statement: ParsedStatement, pass: Pass): void {
  hasOperands(statement, pass, 0, 2);
  const { operands, directive } = statement;
  const isNamed =
    operands.length === 2 || (operands.length === 1 && (isName(operands[0].text) || operands[0].text[0] === '"'));
  const origin = operands.at(isNamed ? 1 : 0);
  const name = isNamed ? stripDelimiters(operands[0].text) : statement.name!;
  pass.output.enterSection(name, directive === 'emptySection', origin && addressOf(origin, pass));
}

function assign(statement: ParsedStatement, pass: Pass): void {
  const { label, operation, operands, directive } = statement;
  const { evaluator } = pass;
  if (label && ['*', '.', '$'].includes(label.text)) {
    pass.instructions.flush();
    return setOrigin(statement, pass);
  }
  if (!label && operands.length !== 2) {
    return pass.error(
      operation!,
      'missing-label',
      `${operation!.text} needs a name before it, as in SIZE ${operation!.text} 8`,
    );
  }
  const name = label ?? operands[0];
  const hasValue = !label || hasOperands(statement, pass, 1);
  const operand = operands[label ? 0 : 1];
  const text =
    hasValue && !pass.dialect.wordArithmetic && operand.text[0] === '"'
      ? wholeString(operand.text, pass.dialect)
      : undefined;
  // A name for long text can only be used as data.
  const isNumber = hasValue && (text?.length ?? 0) <= 4;
  const value = isNumber ? evaluator.evaluate(operand).value : 0;
  const isAddress = hasValue && directive === 'constant' && /^[*$.]$/.test(operands[0].text);
  const kind = isAddress ? 'label' : directive === 'constant' ? 'constant' : 'variable';
  const certainty = isNumber ? evaluator.certainty : hasValue ? 'known' : 'failed';
  const entry = pass.labels.define(
    name,
    label ? statement.labelKey : pass.keyOf(name.text),
    kind,
    value,
    certainty,
    evaluator.isForward,
  );
  if (entry) entry.text = text;
}

function declareLocals({ operation, operands }: ParsedStatement, pass: Pass): void {
  const { bindings } = pass.input;
  if (operands.length === 0) return pass.labels.openScope('');
  if (!bindings)
    return pass.error(operation!, 'unmatched-block', `${operation!.text} with names belongs inside a macro`);
  for (const { text, start } of operands) {
    if (!isName(text)) pass.error({ text, start }, 'bad-operand', 'expected the name of a label');
    const entry = pass.symbols.entry(pass.keyOf(pass.blocks.makeLocal(text, bindings)));
    if (pass.isRecording) pass.labels.mentions.add(entry, pass.source, start, start + text.length);
  }
}

/** The name that `CPU 6801` or `.8080` gives. */
export function processorNamed({ operation, operands, name }: ParsedStatement): { text: string; start: number } {
  const isOwnName = !/^\.?(?:CPU|PROCESSOR)$/.test(name!);
  if (isOwnName) return { text: operation!.text.slice(1), start: operation!.start + 1 };
  const [, quote, text] = /^(["']?)([^\s"':,]*)/.exec(operands.at(0)?.text ?? '')!;
  return { text, start: (operands.at(0)?.start ?? 0) + quote.length };
}

function chooseProcessor(statement: ParsedStatement, pass: Pass): void {
  const name = processorNamed(statement);
  const forerunner = forerunnerOf(name.text);
  const part = forerunner ?? findPart(name.text);
  if (forerunner && !pass.job.partIsForced) {
    const message = `the ${name.text} is not supported, so this is taken as code for the ${part!.title}, with its instructions and timing`;
    pass.warn(name, 'similar-processor', message);
  }
  if (pass.job.partIsForced || part === pass.part) return;
  if (!name.text) hasOperands(statement, pass, 1);
  else if (!part) {
    const message = `the processor ${shorten(name.text)} is not supported; if the code suits one of ${parts.map(({ id }) => id).join(', ')}, name that here or with --cpu`;
    pass.error(name, 'unsupported-processor', message);
  } else if (part.family !== pass.part.family) {
    pass.error(
      name,
      'unsupported-processor',
      `this file is for the ${pass.part.title}, and cannot also hold code for the ${part.title}`,
    );
  } else {
    pass.instructions.flush();
    pass.usePart(part);
  }
}

function setRadix(statement: ParsedStatement, pass: Pass): void {
  const { evaluator } = pass;
  if (!hasOperands(statement, pass, 1)) return;
  evaluator.radix = 10;
  const { value } = evaluator.evaluateInRange(statement.operands[0], 2, 16, 'a radix');
  if (value >= 2 && value <= 16) evaluator.radix = value;
}

function end({ operands }: ParsedStatement, pass: Pass): void {
  pass.instructions.flush();
  const entry = operands.at(0);
  // With no mark for comments, a remark after END looks like an operand.
  const isRemark =
    entry &&
    pass.dialect.unmarkedComments &&
    isName(entry.text) &&
    !pass.instructions.isSymbol(entry.text) &&
    pass.source.syntax.comment;
  if (entry && !isRemark) pass.output.entry = addressOf(entry, pass);
  pass.conditionals.dropTo(0);
  pass.endLine = pass.line;
}

function messageOf({ operation, operands }: ParsedStatement, index = 0): string {
  return stripDelimiters(operands.at(index)?.text ?? '') || `the source reached this ${operation!.text}`;
}

function assert(statement: ParsedStatement, pass: Pass): void {
  if (!hasOperands(statement, pass, 1, 2)) return;
  const [condition, message] = statement.operands;
  const { value, known } = pass.evaluator.evaluate(condition);
  if (known && value === 0)
    pass.error(condition, 'user-error', message ? messageOf(statement, 1) : `${shorten(condition.text)} does not hold`);
}

function beginComment({ operands }: ParsedStatement, pass: Pass): void {
  const text = operands.at(0)?.text;
  if (text && !text.includes(text[0], 1)) pass.comment = { line: pass.source, end: text[0] };
}

function refuseRelocatable({ operation }: ParsedStatement, pass: Pass): void {
  const message = `${operation!.text} belongs to relocatable code, which is not supported; place the code with ORG, and join modules with INCLUDE`;
  pass.error(operation!, 'relocatable-code', message);
}

/** Conditionals are absent: the pass follows them even in text that it skips. */
const handlers: Readonly<Partial<Record<DirectiveId, Handler>>> = {
  origin: setOrigin,
  phase: setOrigin,
  dephase: (_, { output }) => output.setPhase(),
  section: enterSection,
  emptySection: enterSection,
  dummy: (_, { output }) => (output.isDummy = true),
  code: (_, { output }) => (output.isDummy = false),
  align,
  constant: assign,
  variable: assign,

  bytes: storeBytes,
  characters: storeBytes,
  markedString: storeBytes,
  zeroString: storeBytes,
  words: (statement, pass) => storeValues(statement, pass, 2, pass.output.dataOrder),
  bigWords: (statement, pass) => storeValues(statement, pass, 2, 'big'),
  longs: (statement, pass) => storeValues(statement, pass, 4, pass.output.dataOrder),
  addresses: (statement, pass) => storeValues(statement, pass, 2, pass.output.dataOrder, -1),
  hexBytes: storeHex,
  reserve: (statement, pass) => storeBlock(statement, pass, 1),
  reserveWords: (statement, pass) => storeBlock(statement, pass, 2),
  zeros: (statement, pass) => storeBlock(statement, pass, 1, 0),
  fillValue: (statement, pass) => storeBlock(statement, pass, 1, 0),
  fillCount: (statement, pass) => {
    pass.doubts?.checkFill(statement);
    storeBlock(statement, pass, 1, pass.dialect.fillByte);
  },
  highFirst: (_, { output }) => (output.dataOrder = 'big'),
  lowFirst: (_, { output }) => (output.dataOrder = 'little'),

  macro: (statement, { blocks }) => blocks.define(statement),
  repeat: repeatCounted,
  repeatItems,
  repeatCharacters,
  repeatWhile,
  endBlock: ({ operation }, pass) =>
    pass.error(operation!, 'unmatched-block', `${operation!.text} has no MACRO or repeat block before it`),
  exitBlock: ({ operation }, pass) =>
    pass.input.leave('body') || pass.error(operation!, 'unmatched-block', `${operation!.text} belongs inside a macro`),
  local: declareLocals,
  scope: ({ label, operands }, { labels }) => labels.openScope((operands.at(0) ?? label)?.text ?? ''),
  define: (statement, { defines }) => defines.define(statement),
  continueDefine: (statement, { defines }) => defines.extend(statement),
  undefine: ({ operands }, { defines }) => defines.undefine(operands.at(0)),

  include: includeSource,
  library: includeSource,
  includeBinary,
  processor: chooseProcessor,
  radix: setRadix,
  end,
  entry: (_, { output }) => (output.entry = output.location),
  endFile: (statement, pass) => (pass.input.depth > 1 ? pass.input.leave('file') : end(statement, pass)),
  error: (statement, pass) => pass.error(statement.operation!, 'user-error', messageOf(statement)),
  warning: (statement, pass) => pass.warn(statement.operation!, 'user-warning', messageOf(statement)),
  assert,
  blockComment: beginComment,
  unsupported: ({ operation }, pass) =>
    pass.error(operation!, 'unsupported-directive', `the directive ${operation!.text} is not supported`),
  relocatable: refuseRelocatable,
};

export function executeDirective(statement: ParsedStatement, pass: Pass): void {
  const { label, role } = statement;
  const directive = statement.directive!;
  if (role === 'data' || role === 'origin' || directive === 'includeBinary') pass.instructions.flush();
  // `BUFFER: .=.+8` reserves space, so there the label keeps the old address.
  const labelFollows =
    directive === 'align' ||
    directive === 'section' ||
    (role === 'origin' && pass.dialect.labelFollowsOrigin && !statement.name!.endsWith('='));
  if (label && !labelFollows && !directives[directive].takesName) pass.labels.defineLabel(statement);
  pass.evaluator.here = pass.output.location;
  handlers[directive]?.(statement, pass);
  if (directive === 'radix' || directive === 'highFirst' || directive === 'lowFirst') pass.shortcuts.review();
  if (label && labelFollows) pass.labels.defineLabel(statement);
  if (role === 'data' || role === 'origin') pass.labels.settle();
}
