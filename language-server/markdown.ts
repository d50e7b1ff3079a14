/** Markdown in which nothing from a user's file can become a link, an image, an icon or HTML. */

export function plain(text: string): string {
  return text.replace(/[\r\n]+/g, ' ').replace(/[\\`*_[\]()<>#|~&!$]|^\s*[-+=]|:(?=\/\/)/g, (match) => {
    return `${match.slice(0, -1)}\\${match.at(-1)}`;
  });
}

function fenceFor(text: string, shortest: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), shortest));
}

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const gap = fence.length > 1 ? ' ' : '';
  return `${fence}${gap}${text.replace(/[\r\n]+/g, ' ')}${gap}${fence}`;
}

export function codeBlock(lines: readonly string[], language: string): string {
  const text = lines.join('\n');
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** The cells are Markdown already. VS Code's hovers do not pad them, and trim an em space that is last. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const padded = (cells: readonly string[]): string => row(cells.map((cell) => `${cell}\u2003\u200b`));
  return [padded(headings), row(headings.map(() => ':--')), ...rows.map(padded)].join('\n');
}

export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** Lines of one paragraph. */
export function lines(parts: readonly string[]): string {
  return parts.join('  \n');
}
