import { expect, it } from 'vitest';
import { disassemble } from '../../../assembler/disassembly/disassemble';
import type { InstructionSet } from '../../../isa/instruction';
import { findPart } from '../../../isa/registry';

it('writes as data just the instructions whose text gives other bytes', () => {
  const real = findPart('8080')!;
  const [set] = real.instructionSets;
  const misreadings: Record<string, object> = {
    CMA: { mnemonic: 'CMC' },
    STC: { mnemonic: 'MVI', operands: ['A,1'] },
    DAA: { operands: ['NOWHERE'] },
  };
  const faulty: InstructionSet = {
    ...set,
    decode(read, address) {
      const instruction = set.decode(read, address);
      return { ...instruction, ...misreadings[instruction.mnemonic] };
    },
  };
  // CMA, INR A, STC, INR A, DAA, JMP 101H
  const bytes = Uint8Array.of(0x2f, 0x3c, 0x37, 0x3c, 0x27, 0xc3, 0x01, 0x01);
  const image = { segments: [{ address: 0x100, bytes }] };

  const { assembly } = disassemble(image, { part: { ...real, instructionSets: [faulty] } });

  expect(assembly.image).toEqual(image);
  const kinds = assembly.lines.flatMap(({ emissions }) => emissions).map(({ form }) => form?.mnemonic ?? 'data');
  expect(kinds).toEqual(['data', 'INR', 'data', 'INR', 'data', 'JMP']);
});
