import type { Part } from '../../../isa/family';
import { findPart } from '../../../isa/registry';
import { rangeOf, type TextEdit } from '../../ranges';
import type { Analysis } from '../../workspace/analysis';
import { namesProcessor } from '../completion';
import { fileCase } from '../letter-case';
import { findMnemonic } from '../mnemonics';
import { indentLike, lineEnding, type Fixer } from './fix';

/** Names a part that has the instruction in the source itself, which comes before chipbench.json and the settings. */
export const fixOtherPart: Fixer = (view, { code, range }) => {
  if (code !== 'needs-other-part') return [];
  const { analysis } = view;
  const { name = '', operation } = view.statementAt(range.line, range.start) ?? {};
  const indent = indentLike(view.lineText(range.line).slice(0, operation?.start));
  const isOther = (part: Part): boolean => part.instructionSets[0] !== analysis.part.instructionSets[0];
  return analysis.family.parts
    .filter((part) => isOther(part) && findMnemonic(name, part)?.part === part)
    .map((part, index) => ({
      title: `Assemble for the ${part.title}`,
      edits: nameThePart(analysis, part, indent),
      isPreferred: index === 0,
    }));
};

function nameThePart(analysis: Analysis, { id }: Part, indent: string): TextEdit[] {
  const { assembly, program, dialect } = analysis;
  const edits = assembly.lines
    .filter(({ state, expansion }) => state === 'assembled' && !expansion)
    .flatMap((line) =>
      line.syntax.statements.flatMap((statement): TextEdit[] => {
        const { operation, operands, kind } = statement;
        if (namesProcessor(statement) && operands[0]) return [{ range: rangeOf(line, operands[0]), text: id }];
        const isDottedPart = kind === 'directive' && operation && findPart(operation.text.slice(1));
        return isDottedPart ? [{ range: rangeOf(line, operation), text: `.${id}` }] : [];
      }),
    );
  if (edits.length > 0) return edits;
  const main = analysis.view(program.path);
  const directive = fileCase(main)(dialect.vocabulary.includes('PROCESSOR') ? 'PROCESSOR' : 'CPU');
  const line = main.writtenLines().find(({ syntax }) => syntax.statements.length > 0)?.line ?? 0;
  return [
    { range: { file: main.path, line, start: 0, end: 0 }, text: `${indent}${directive} ${id}${lineEnding(main)}` },
  ];
}
