import type { Analysis } from '../workspace/analysis';
import { isMacro, type Named } from '../workspace/names';

export type SymbolKind = 'code' | 'data' | 'constant' | 'variable' | 'macro';

export function symbolKind(analysis: Analysis, named: Named): SymbolKind {
  if (isMacro(named)) return 'macro';
  if (named.kind !== 'label') return named.kind;
  return analysis.code().at(named.value)?.emission.kind === 'instruction' ? 'code' : 'data';
}
