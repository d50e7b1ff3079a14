const LEAST_COLUMN = 32;
const MOST_COLUMN = 80;
/** A paragraph's column moves in steps, so that it seldom moves while a line is typed. */
const COLUMN_STEP = 8;
/** Keeps the work small in a source with no blank lines. */
const MOST_PARAGRAPH_LINES = 200;

const BETWEEN_PARAGRAPHS = /^\s*([;*]|$)/;

function widthOf(text: string, tabSize: number): number {
  return [...text].reduce((width, character) => width + (character === '\t' ? tabSize - (width % tabSize) : 1), 0);
}

/** For each of these lines, the blanks that reach from its end to a column clear of all of its paragraph. */
export function hintGaps(
  lines: Iterable<number>,
  textOf: (line: number) => string,
  tabSize: number,
): Map<number, number> {
  const columns = new Map<number, number>();
  const gaps = new Map<number, number>();
  for (const line of lines) {
    if (!columns.has(line)) {
      const paragraph = paragraphAround(line, textOf);
      const widths = paragraph.map((each) => widthOf(textOf(each), tabSize)).filter((width) => width < MOST_COLUMN);
      const column = Math.max(LEAST_COLUMN, Math.ceil((Math.max(0, ...widths) + 1) / COLUMN_STEP) * COLUMN_STEP);
      for (const each of paragraph) columns.set(each, column);
    }
    gaps.set(line, Math.max(1, columns.get(line)! - widthOf(textOf(line), tabSize)));
  }
  return gaps;
}

function paragraphAround(line: number, textOf: (line: number) => string): number[] {
  const page = (each: number): number => Math.floor(each / MOST_PARAGRAPH_LINES);
  const belongs = (each: number): boolean => page(each) === page(line) && !BETWEEN_PARAGRAPHS.test(textOf(each));
  let [first, last] = [line, line];
  while (belongs(first - 1)) first--;
  while (belongs(last + 1)) last++;
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
