import * as v from 'valibot';
import { parseNumber } from '../isa/numbers';
import { suggest } from './suggest';

/** The definition of the options that flags, launch attributes and chipbench.json share, and the parts it is made of. */

export type KeyPath = readonly (string | number)[];

export interface Problem {
  readonly path: KeyPath;
  readonly message: string;
  /** The key is at fault, rather than its value. */
  readonly isInKey?: boolean;
}

const NUMBER_TEXT = '([0-9]+|(0[xX]|\\$)[0-9a-fA-F]+|[0-9a-fA-F]+[hH])';
const FREQUENCY = /^([0-9]+(?:\.[0-9]+)?) ?([kKM]?)[hH][zZ]$/;
const NOT_A_NUMBER = 'must be a whole number, such as 256, "0x100", "$100" or "100h"';
const NOT_A_CLOCK = 'must be a number of cycles per second above 0, such as 2000000 or "2 MHz"';

type Schema<Output> = v.GenericSchema<unknown, Output>;

export function optional<Output>(
  schema: Schema<Output>,
  description: string,
): v.OptionalSchema<Schema<Output>, undefined> {
  return v.optional(described(schema, description));
}

export function described<Output>(schema: Schema<Output>, description: string): Schema<Output> {
  // Before the schema's own steps, since the JSON schema stops at the first that changes the value.
  const [base, ...steps] =
    'pipe' in schema ? (schema.pipe as [Schema<Output>, ...v.GenericPipeAction<Output>[]]) : [schema];
  return v.pipe(base, v.description<Output, string>(description), ...steps) as Schema<Output>;
}

/** An object with no keys but these. */
export function keys<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, v.ErrorMessage<v.StrictObjectIssue>> {
  return v.strictObject(entries, (issue) => {
    if (issue.expected === 'never') return `is not a known key; ${suggest(String(issue.input), Object.keys(entries))}`;
    return issue.expected === 'Object' ? 'must be an object' : 'is missing';
  });
}

export function namedItems<Output>(item: Schema<Output>): Schema<Record<string, Output>> {
  return v.record(v.string(), item, 'must be an object');
}

export function list<Output>(item: Schema<Output>): Schema<Output[]> {
  return v.array(item, 'must be a list');
}

function wholeNumber(isSigned: boolean): Schema<number> {
  const least = isSigned ? -Number.MAX_SAFE_INTEGER : 0;
  const parse = (text: string): number => (text[0] === '-' ? -parse(text.slice(1)) : (parseNumber(text) ?? NaN));
  return v.pipe(
    v.union(
      [
        v.pipe(v.number(), v.integer(NOT_A_NUMBER), v.minValue(least, 'must not be negative')),
        v.pipe(v.string(), v.regex(new RegExp(`^${isSigned ? '-?' : ''}${NUMBER_TEXT}$`), NOT_A_NUMBER)),
      ],
      NOT_A_NUMBER,
    ),
    v.transform((value) => (typeof value === 'string' ? parse(value) : value)),
    v.safeInteger('is too large'),
  );
}

function parseClock(value: number | string): number {
  if (typeof value === 'number') return value;
  const [, amount, prefix] = FREQUENCY.exec(value) ?? [];
  if (amount === undefined) return parseNumber(value) ?? 0;
  return Math.round(Number(amount) * (prefix === 'M' ? 1e6 : prefix ? 1e3 : 1));
}

export const number = wholeNumber(false);
export const text = v.string('must be text in quotes');
export const flag = v.boolean('must be true or false');

/** Part numbers are easily written without quotes. */
export const cpuName: Schema<string> = v.pipe(
  v.union([v.string(), v.number()], 'must be text in quotes'),
  v.transform(String),
);
export const dialectName = v.string('must be text in quotes');
export const boardName = v.string('must be text in quotes');

export const clock: Schema<number> = v.pipe(
  v.union([v.number(), v.string()], NOT_A_CLOCK),
  v.transform(parseClock),
  v.check((hz) => hz >= 1 && Number.isFinite(hz), NOT_A_CLOCK),
);

export const stimulusList = list(
  keys({
    pin: described(text, "A pin of the processor, or a device's line that is not wired, as DEVICE_LINE."),
    at: optional(number, 'The cycle of the first change; 0 by default.'),
    level: optional(
      v.picklist([0, 1], 'must be 0 or 1'),
      "The level to drive; by default the opposite of the pin's idle level.",
    ),
    width: optional(number, 'Cycles until the pin goes back; by default half the period, or never.'),
    period: optional(number, 'Repeat after this many cycles.'),
    count: optional(number, 'How many periods; endless by default.'),
  }),
);

export const optionEntries = {
  cpu: optional(cpuName, 'The processor.'),
  dialect: optional(dialectName, 'The assembler whose syntax the source uses; detected by default.'),
  board: optional(boardName, 'A built-in board, or one that the project defines.'),
  mode: optional(number, 'The operating mode, for a part that latches one at reset.'),
  origin: optional(number, 'Where a raw image loads.'),
  entry: optional(
    v.union([v.number(), v.string()], 'must be an address or a label'),
    'Where execution starts: an address, a label, or "reset" to start as the chip does.',
  ),
  stopOnEntry: optional(flag, 'Stop before the first instruction when debugging.'),
  speed: optional(
    v.picklist(['max', 'real'], 'must be "max" or "real"'),
    "Run as fast as possible, or at the chip's own speed.",
  ),
  clock: optional(clock, 'Counted cycles per second, such as 2000000 or "2 MHz".'),
  defines: optional(namedItems(wholeNumber(true)), 'Symbols defined before the first line.'),
  includePaths: optional(list(text), 'Further folders to search for includes.'),
  stimulus: optional(stimulusList, 'Drives pins at given cycles, once or periodically.'),
};

export const optionsSchema = v.object(optionEntries, 'must be an object');
export type CheckedOptions = v.InferOutput<typeof optionsSchema>;

/** The keys whose values are lists, here and in chipbench.json. */
const LIST_KEYS = new Set(['includePaths', 'stimulus', 'cpus', 'memory', 'devices']);

export function validate<Output>(
  schema: Schema<Output>,
  value: unknown,
): { readonly output?: Output; readonly problems: readonly Problem[] } {
  const result = v.safeParse(schema, withoutStrayLists(value));
  return result.success ? { output: result.output, problems: [] } : { problems: result.issues.map(problemOf) };
}

/** Valibot takes a list for an object with numbered keys. A null in its place gets the right complaint. */
function withoutStrayLists(value: unknown, key = ''): unknown {
  if (Array.isArray(value)) return LIST_KEYS.has(key) ? value.map((item) => withoutStrayLists(item)) : null;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, withoutStrayLists(item, name)]));
}

function problemOf(issue: v.BaseIssue<unknown>): Problem {
  const path = (issue.path ?? []).map(({ key }) => key as string | number);
  const subject = path.findLast((key) => typeof key === 'string');
  const name =
    subject === undefined ? 'the content' : `${typeof path.at(-1) === 'number' ? 'each of ' : ''}"${subject}"`;
  return { path, message: `${name} ${issue.message}`, isInKey: issue.expected === 'never' };
}
