import { setFlagsFromString } from 'node:v8';

/** A core is one large function that calls small helpers, and V8's usual budget for inlining runs out partway through. */
export function tuneCompiler(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=20000');
}
