const NAME = /(?<![\w$#%@'])[a-z_.?][\w.?@$]*/gi;
const STRING_OR_COMMENT = /"[^"]*"|'[^']*'|;.*|^\s*\*.*/g;
/** A label, an operation that may have a register as a word of its own, and operands up to an unmarked comment. */
const FIELDS = /^(?:\s*([\w.?@$]+):+|([\w.?@$]+))?\s*(?:\S+\s+((?:\w\s+)?(?:,\s*|\S)+))?/;

/** The names on a source line that might have a value, in any dialect. */
export function namesOnLine(text: string): { readonly label?: string; readonly operands: string[] } {
  const [, withColon, inFirstColumn, operands = ''] = FIELDS.exec(text.replace(STRING_OR_COMMENT, ''))!;
  return { label: withColon ?? inFirstColumn, operands: [...new Set(operands.match(NAME))] };
}
