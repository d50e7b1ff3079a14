import type { Family, Part } from './family';
import { i8080 } from './i8080/family';
import { m6800 } from './m6800/family';
import { psc1000 } from './psc1000/family';
import { ins8070 } from './ins8070/family';

export const families: readonly Family[] = [i8080, m6800, psc1000, ins8070];

export const parts: readonly Part[] = families.flatMap((family) => family.parts);

/** Finds a part by any spelling of its `cpu` name. */
export function findPart(name: string): Part | undefined {
  const wanted = name.trim().toLowerCase();
  return parts.find((part) => part.id === wanted || part.aliases.includes(wanted));
}
