import { basename } from 'node:path';
import { disassemble } from '../assembler/disassembly/disassemble';
import type { Program } from './program';

/**
 * Source that assembles to a program's bytes, as text and assembled. It is not on disk: its path is the program's with
 * `.asm` added. `entries` are further addresses where code starts. Throws a `DisassemblyError` if the image is too large.
 */
export function disassembleProgram(program: Program, entries: readonly number[] = []): ReturnType<typeof disassemble> {
  const { image, part, mode, symbols, entry, path } = program;
  const starts = entry.value === undefined ? entries : [entry.value, ...entries];
  const names = { title: basename(path), path: `${path}.asm` };
  return disassemble(image, { ...names, part: part.value, mode, symbols, entries: starts });
}

/** Gives an image generated source, so that it is debugged like any other program. A source is returned as it is. */
export function withImageSource(program: Program): Program {
  if (program.assembly) return program;
  const { assembly } = disassembleProgram(program);
  const unplaced = program.symbols.filter(({ name }) => !assembly.findSymbol(name));
  return { ...program, assembly, symbols: [...assembly.symbols, ...unplaced] };
}
