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

/** An image does not say what it is for. Undefined if chipbench.json or a setting does. */
export async function askForImageCpu(_image: unknown, _options?: unknown): Promise<string | undefined> {
  return (await pickPart('The processor that this image is for')).id;
}
