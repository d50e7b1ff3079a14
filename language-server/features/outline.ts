import type { AssemblySymbol, SourceRange } from '../../assembler/assembly';
import { uniqueBy } from '../collections';
import { rangeKey, type LineSpan } from '../ranges';
import { isMacro, type Named } from '../workspace/names';
import type { SourceView } from '../workspace/source-view';
import { symbolValue } from './hover/values';
import { symbolKind, type SymbolKind } from './symbol-kind';

export interface OutlineEntry {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly detail: string;
  readonly definition: SourceRange;
  readonly lines: LineSpan;
  readonly children: OutlineEntry[];
}

type Defined = Named & { readonly definition: SourceRange };

/** A file's definitions in order. A routine holds its inner labels, and a label its local ones. */
export function outline(view: SourceView): OutlineEntry[] {
  const { assembly, names } = view.analysis;
  const isHere = <T extends Named>(named: T): named is T & Defined => named.definition?.file === view.path;
  const isInMacro = ({ definition }: Defined): boolean => names().macroAround(view.path, definition.line) !== undefined;
  const defined = [
    ...assembly.symbols.filter(isHere).filter((each) => !isInMacro(each)),
    ...assembly.macros.filter(isHere),
  ];
  defined.sort((first, second) => first.definition.line - second.definition.line);

  const families: Defined[][] = [];
  for (const named of uniqueBy(defined, ({ definition }) => rangeKey(definition))) {
    const family = families.at(-1);
    if (family && belongsTo(view, named, family[0])) family.push(named);
    else families.push([named]);
  }
  return families.map(([parent, ...members], index) => {
    const limit = families[index + 1]?.[0].definition.line ?? view.textLines().length;
    const children = members.map((member, at) => entry(view, member, members[at + 1]?.definition.line ?? limit, []));
    return entry(view, parent, limit, children);
  });
}

function isLabel(named: Named): named is AssemblySymbol {
  return !isMacro(named) && named.kind === 'label';
}

function belongsTo({ analysis }: SourceView, named: Named, parent: Named): boolean {
  if (isMacro(named) || !isLabel(parent)) return false;
  if (named.isLocal) return !parent.isLocal;
  const flow = analysis.flow();
  const step = isLabel(named) ? flow.graph.at(named.value) : undefined;
  return step !== undefined && flow.routines().ownerOf.get(step)?.symbol === parent;
}

function entry(view: SourceView, named: Defined, limit: number, children: OutlineEntry[]): OutlineEntry {
  const { definition } = named;
  const first = definition.line;
  const last = isMacro(named) ? named.endLine : isLabel(named) ? lastLineWithBytes(view, first, limit) : first;
  const written = view.lineText(first).slice(definition.start, definition.end);
  return {
    name: (!isMacro(named) && named.isLocal && written.trim()) || named.name,
    kind: symbolKind(view.analysis, named),
    detail: isMacro(named) ? named.parameters.join(', ') : symbolValue(view.analysis, named),
    definition,
    lines: { first, last: Math.max(last, children.at(-1)?.lines.last ?? first) },
    children,
  };
}

function lastLineWithBytes(view: SourceView, first: number, limit: number): number {
  let last = first;
  for (let line = first + 1; line < limit; line++) {
    if (view.written(line)?.syntax.statements.some(({ role }) => role === 'origin')) break;
    if (view.emissions(line).length > 0) last = line;
  }
  return last;
}
