import { expect, test } from 'vitest';
import { Machine } from '../../emulator/machine';
import { builtInBoards } from '../../emulator/registry';
import { findPart } from '../../isa/registry';
import { loadVector, readVectors, stepAndCompare } from '../support/vectors';

test.each([
  ['6800', 19_600],
  ['6801', 21_900],
])('the %s agrees with every vector, cycles included', (cpu, count) => {
  const part = findPart(cpu)!;
  const machine = new Machine({ part, board: builtInBoards(part)[0], image: { segments: [] } });
  // The vectors were made on flat RAM.
  for (const region of machine.memory.regions) if (region.onChip) machine.memory.setEnabled(region, false);
  const vectors = readVectors(`mc${cpu}`);
  const differences = vectors.flatMap((vector) => {
    loadVector(machine, vector);
    return stepAndCompare(machine, vector);
  });
  expect(vectors).toHaveLength(count);
  expect(differences.slice(0, 20)).toEqual([]);
});
