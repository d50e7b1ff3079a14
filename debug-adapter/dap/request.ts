import * as v from 'valibot';
import { DebugError } from '../debug-error';
import type { Session } from './session';

/** Answers one request. A promise puts the answer off; otherwise it goes out before any event that the request caused. */
export type Handler = (session: Session, args: unknown) => unknown;
export type Handlers = Readonly<Record<string, Handler>>;

/** A handler whose arguments are checked first. Keys that are not listed pass through. */
export function handle<Entries extends v.ObjectEntries, Result>(
  entries: Entries,
  run: (session: Session, args: v.InferOutput<v.ObjectSchema<Entries, undefined>>) => Result,
): (session: Session, args: unknown) => Result {
  const schema = v.looseObject(entries);
  return (session, args) => {
    const { success, output, issues } = v.safeParse(schema, args ?? {}, { abortEarly: true });
    if (success) return run(session, output as never);
    const [issue] = issues;
    const path = v.getDotPath(issue);
    const problem =
      issue.input === undefined
        ? 'is missing'
        : `should be ${issue.expected ?? `a valid ${issue.type.replace('_', ' ')}`}`;
    throw new DebugError(`${path === null ? 'the arguments' : `"${path}"`} ${problem}`);
  };
}

export const text = v.string();
export const flag = v.boolean();
export const integer = v.pipe(v.number(), v.safeInteger());
export const whole = v.pipe(integer, v.minValue(0));

export function upTo(most: number): v.GenericSchema<number> {
  return v.pipe(whole, v.maxValue(most));
}

/** Some clients send null for what they leave out. */
export function optional<Value>(
  schema: v.GenericSchema<unknown, Value>,
): v.OptionalSchema<v.GenericSchema<unknown, Value | undefined>, undefined> {
  return v.optional(
    v.pipe(
      v.nullable(schema),
      v.transform((value) => value ?? undefined),
    ),
  );
}
