import { setFlagsFromString } from 'node:v8';

/** These run no core, and the assembler is quicker with V8's usual settings. */
const UNTUNED_COMMANDS: readonly string[] = ['lsp', 'asm', 'disasm'];

/** No flag here changes what any code does, only how fast the cores run. */
export function tuneCompiler(command: string): void {
  if (UNTUNED_COMMANDS.includes(command)) return;
  // A core is one large function that calls small helpers, and V8's usual budget for inlining runs out partway through.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=20000');
  setFlagsFromString('--max-inlined-bytecode-size=1000');
  // Code compiled in mid-loop does not take a closure's constants for fixed, and V8 may keep it for good.
  setFlagsFromString('--no-use-osr');
}
