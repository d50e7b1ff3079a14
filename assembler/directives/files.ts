import { sliceFragment, type Fragment } from '../../isa/encoder';
import { rangeOf } from '../pass/line-record';
import type { Pass } from '../pass/pass';
import { refusalOfSize } from '../pass/source-files';
import type { ParsedStatement } from '../syntax/line-parser';
import { countOf, hasOperands } from './operands';

/** The file name at the start of an operand, without its quotes or brackets. */
export function fileNameIn(operand: Fragment): Fragment {
  const enclosed = /^(?:"[^"]*"|'[^']*'|<[^>]*>|\([^)]*\))/.exec(operand.text);
  return enclosed
    ? sliceFragment(operand, 1, enclosed[0].length - 1)
    : sliceFragment(operand, 0, /^\S*/.exec(operand.text)![0].length);
}

/** The names to try, since assemblers supply an extension where there is none. */
export function spellingsOf(name: string, isLibrary: boolean): string[] {
  if (/\.\w+$/.test(name)) return [name];
  return isLibrary ? [`${name}.LIB`] : [name, `${name}.inc`, `${name}.mac`, `${name}.asm`];
}

function noteInclusion(name: Fragment, path: string, pass: Pass): void {
  if (pass.isChecking) pass.inclusions.push({ range: rangeOf(pass.source, name), path });
}

export function includeSource(statement: ParsedStatement, pass: Pass): void {
  if (!hasOperands(statement, pass, 1)) return;
  const name = fileNameIn(statement.operands[0]);
  let failure: string | undefined;
  for (const spelling of spellingsOf(name.text, statement.directive === 'library')) {
    const file = pass.job.files.readText(spelling, pass.line.file);
    if ('error' in file) {
      failure ??= file.error;
      continue;
    }
    const refusal = refusalOfSize(file);
    if (refusal) return pass.refuse(refusal);
    noteInclusion(name, file.path, pass);
    pass.files.add(file);
    return pass.input.pushFile(file, pass.line);
  }
  if (!pass.dialect.builtInFiles?.includes(name.text.toLowerCase())) pass.error(name, 'include-failed', failure!);
}

export function includeBinary(statement: ParsedStatement, pass: Pass): void {
  if (!hasOperands(statement, pass, 1, 3)) return;
  const [operand, offsetOperand, lengthOperand] = statement.operands;
  const name = fileNameIn(operand);
  const file = pass.job.files.readBinary(name.text, pass.line.file);
  if ('error' in file) return pass.error(name, 'include-failed', file.error);
  noteInclusion(name, file.path, pass);
  const offset = offsetOperand ? countOf(offsetOperand, pass) : 0;
  const end = lengthOperand ? offset + countOf(lengthOperand, pass) : file.bytes.length;
  if (Math.max(offset, end) > file.bytes.length) {
    return pass.error(
      lengthOperand ?? offsetOperand,
      'value-out-of-range',
      `this goes past the end of ${name.text}, which has ${file.bytes.length} bytes`,
    );
  }
  pass.output.emitData(file.bytes.subarray(offset, end), 1, false);
}
