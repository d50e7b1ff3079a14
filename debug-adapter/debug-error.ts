import { MachineError } from '../emulator/machine-error';
import { ExpressionError } from '../project/expressions/expression-error';

/** The debugger cannot do as asked. The message is for the user. */
export class DebugError extends Error {}

export function messageOf(error: unknown): string {
  if (error instanceof ExpressionError) return error.span.start > 0 ? error.messageWithColumn : error.message;
  if (error instanceof DebugError || error instanceof MachineError) return error.message;
  return `internal error: ${error instanceof Error ? error.message : String(error)}`;
}

/** Runs a file operation, and names the file if it fails. */
export function withFile<Result>(verb: string, path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const cause = (error as Error).message.replace(/^E[A-Z]+: ([^,]+),.*/s, '$1');
    throw new DebugError(`cannot ${verb} ${path}: ${cause}`);
  }
}
