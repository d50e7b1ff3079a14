import type { Target } from '../target';
import { commands } from './commands';

export interface Completion {
  readonly text: string;
  readonly kind: 'command' | 'machine' | 'symbol';
  readonly description: string;
}

const MOST_COMPLETIONS = 2000;

/** What may stand for the name that ends a line, and how long that name is so far. */
export function complete(line: string, target: Target, processor: number): { length: number; items: Completion[] } {
  const prefix = /[\p{L}\d_.$?@]*$/u.exec(line.slice(-256))?.[0] ?? '';
  const isFirstWord = line.trimStart() === prefix;
  const all: Completion[] = [
    ...(isFirstWord ? commands : []).map(({ name, description }): Completion => ({
      text: name,
      kind: 'command',
      description,
    })),
    ...target.names[processor].all.map(({ name, description }): Completion => ({
      text: name,
      kind: 'machine',
      description,
    })),
    ...target.program.symbols
      .filter(({ isLocal }) => !isLocal)
      .map(({ name, kind, value }): Completion => ({
        text: name,
        kind: 'symbol',
        description: `${kind}, ${value < 0 ? value : target.hexAddress(value)}`,
      })),
  ];
  const items = all.filter(({ text }) => text.toLowerCase().startsWith(prefix.toLowerCase()));
  return { length: prefix.length, items: items.slice(0, MOST_COMPLETIONS) };
}
