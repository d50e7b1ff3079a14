import type { Fragment } from '../../isa/encoder';
import type { Dialect } from '../dialects/dialect';

/** A pattern counts if it begins before the end of the error, outside quotes. */
const notations: readonly { pattern: RegExp; message: string; dialect?: string; code?: string }[] = [
  {
    pattern: /\x1b\[[\d;]*m/,
    message: 'this line holds terminal colour codes (ESC [), as text copied from a terminal may; remove them',
  },
  { pattern: /(?<!\S)\/\*/, message: '/* */ comments are not supported; put ; before each line of the comment' },
  { pattern: /\]d\b/, dialect: 'dasm', code: 'syntax', message: "dasm's [value]d is not supported" },
  {
    pattern: /^\w+\$(?!\w)/,
    dialect: 'dasm',
    code: 'duplicate-symbol',
    message: "dasm's temporary name$ labels are not supported; give each its own name, or use .name and SUBROUTINE",
  },
];

/** A better message for an error at `at`, if it comes from notation that the assembler does not read. */
export function explainNotation(text: string, at: Fragment, code: string, dialect: Dialect): string | undefined {
  const unquoted = text.replace(/'[^']*'|"[^"]*"/g, (quoted) => "'".repeat(quoted.length));
  return notations.find((each) => {
    if ((each.dialect ?? dialect.id) !== dialect.id || (each.code ?? code) !== code) return false;
    const index = unquoted.search(each.pattern);
    return index >= 0 && index < at.start + at.text.length;
  })?.message;
}
