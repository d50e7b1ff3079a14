import type { Part } from '../isa/family';
import { findPart, parts } from '../isa/registry';
import { pick } from './prompts';

/** The part of that name, or else the one that the user picks. */
export async function pickPart(question: string, cpu?: string): Promise<Part> {
  if (cpu === undefined)
    return pick(question, parts, ({ title, family }) => ({ label: title, description: family.title }));
  const part = findPart(cpu);
  if (!part) throw new Error(`There is no CPU named "${cpu}".`);
  return part;
}
