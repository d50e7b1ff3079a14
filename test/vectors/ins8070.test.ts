import { expect, test } from 'vitest';
import { Machine } from '../../emulator/machine';
import { builtInBoards } from '../../emulator/registry';
import { findPart } from '../../isa/registry';
import { loadVector, readVectors, stepAndCompare } from '../support/vectors';

const ON_CHIP_RAM = 0xffc0;

test('the INS8070 agrees with every vector, cycles included', () => {
  const part = findPart('8070')!;
  const machine = new Machine({ part, board: builtInBoards(part)[0], image: { segments: [] } });
  let externalAccesses = 0;
  machine.memory.observe((_cycle, address) => (externalAccesses += Number(address < ON_CHIP_RAM)));
  const vectors = readVectors('ins8070');
  const differences = vectors.flatMap((vector) => {
    machine.apply({ kind: 'pin', name: 'SA', level: vector.initial.s & 0x10 ? 1 : 0 });
    machine.apply({ kind: 'pin', name: 'SB', level: vector.initial.s & 0x20 ? 1 : 0 });
    // The reset forgets the edges.
    machine.apply({ kind: 'reset' });
    loadVector(machine, vector);
    externalAccesses = 0;
    return stepAndCompare(machine, vector, () => externalAccesses);
  });
  expect(vectors).toHaveLength(19_200);
  expect(differences.slice(0, 20)).toEqual([]);
});
