import { expect, test } from 'vitest';
import { Machine } from '../../emulator/machine';
import { builtInBoards } from '../../emulator/registry';
import { findPart } from '../../isa/registry';
import { loadVector, readVectors, stepAndCompare } from '../support/vectors';

test('the 8080 agrees with every vector, cycles included', () => {
  const part = findPart('8080')!;
  const machine = new Machine({ part, board: builtInBoards(part)[0], image: { segments: [] } });
  const vectors = readVectors('i8080');
  const differences = vectors.flatMap((vector) => {
    loadVector(machine, vector);
    return stepAndCompare(machine, vector);
  });
  expect(vectors).toHaveLength(25_300);
  expect(differences.slice(0, 20)).toEqual([]);
});
