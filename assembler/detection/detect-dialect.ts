import type { Family } from '../../isa/family';
import type { Dialect } from '../dialects/dialect';
import { dialectsOf } from '../dialects/registry';
import type { SourceFiles } from '../pass/source-files';

export interface DialectChoice {
  readonly dialect: Dialect;
  readonly reason: string;
  readonly rivals: readonly Dialect[];
}

export function detectDialect(files: SourceFiles, family: Family): DialectChoice {
  const all = dialectsOf(family);
  const isOld = /^\*/m.test(files.main.text);
  return { dialect: isOld ? all[0] : (all[1] ?? all[0]), reason: 'the default', rivals: [] };
}
