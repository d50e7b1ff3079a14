import type { AssembledLine, AssemblySymbol } from '../assembler/assembly';
import type { Program } from './program';

/** By the dialect's rules, and failing that in any letter case, since users type names from memory. */
export function findSymbol(
  { assembly, symbols }: Pick<Program, 'assembly' | 'symbols'>,
  name: string,
  scope?: AssembledLine,
): AssemblySymbol | undefined {
  const folded = name.toLowerCase();
  return (
    assembly?.findSymbol(name, scope) ??
    symbols.find((symbol) => symbol.name === name) ??
    symbols.find((symbol) => symbol.name.toLowerCase() === folded)
  );
}
