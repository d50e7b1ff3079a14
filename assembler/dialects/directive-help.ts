import { directives, findDirective } from './directives';
import { findDialect } from './registry';

export interface DirectiveHelp {
  readonly name: string;
  readonly syntax: string;
  readonly description: string;
}

/** Help for any spelling that the dialect accepts. */
export function findDirectiveHelp(name: string, dialectId: string): DirectiveHelp | undefined {
  const id = findDirective(name.toUpperCase(), findDialect(dialectId));
  if (!id) return undefined;
  const { takesName, operands, description } = directives[id];
  return { name, syntax: `${takesName ? 'name ' : ''}${name} ${operands}`.trimEnd(), description };
}

/** The directives that are at home in the dialect. */
export function directiveHelp(dialectId: string): DirectiveHelp[] {
  const names = findDialect(dialectId)?.vocabulary.split(' ') ?? [];
  return names.flatMap((name) => findDirectiveHelp(name, dialectId) ?? []);
}
