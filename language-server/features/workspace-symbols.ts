import type { SourceRange } from '../../assembler/assembly';
import { uniqueBy } from '../collections';
import { rangeKey } from '../ranges';
import type { Workspace } from '../workspace/workspace';
import { symbolKind, type SymbolKind } from './symbol-kind';

export interface FoundSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly definition: SourceRange;
}

/** Each search may have to assemble the files that it finds, so a vague one stops early. */
const MOST_FILES = 100;

/** Names that hold the query's letters in order. An empty query lists the open programs only. */
export function workspaceSymbols(workspace: Workspace, query: string): FoundSymbol[] {
  const wanted = query.replace(/\s/g, '').toUpperCase();
  const mayDefine = (path: string): boolean => {
    const file = workspace.createReader().readText(path);
    return 'text' in file && (file.text.match(/[^\s,:;]+/g) ?? []).some((word) => holdsInOrder(word, wanted));
  };
  const paths = wanted === '' ? workspace.openPaths : workspace.sourcePaths().filter(mayDefine).slice(0, MOST_FILES);
  const analyses = new Set(paths.flatMap((path) => workspace.unitOf(path).analysis ?? []));
  const found = [...analyses].flatMap((analysis) => {
    const { symbols, macros } = analysis.assembly;
    return [...symbols.filter(({ isLocal }) => !isLocal), ...macros].flatMap((named): FoundSymbol[] => {
      const { name, definition } = named;
      return definition && holdsInOrder(name, wanted) ? [{ name, definition, kind: symbolKind(analysis, named) }] : [];
    });
  });
  return uniqueBy(found, ({ name, definition }) => name + rangeKey(definition));
}

function holdsInOrder(word: string, letters: string): boolean {
  let matched = 0;
  for (const letter of word.toUpperCase()) if (letter === letters[matched]) matched++;
  return matched === letters.length;
}
