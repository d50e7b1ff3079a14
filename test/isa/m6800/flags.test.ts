import fc from 'fast-check';
import { expect, test } from 'vitest';
import { machineFor } from '../../support/machine';

const BITS = { H: 0x20, I: 0x10, N: 0x08, Z: 0x04, V: 0x02, C: 0x01 };

// Outside vectors hold the core to the truth, and this holds the table, which hovers show, to the core.
test.each(['6800', '6801'])("the %s's table gives the flags and the stack movement of each opcode", (cpu) => {
  const { machine, register } = machineFor(' ORG $1000\n NOP', { cpu, dialect: 'motorola' });
  const [{ instructionSet, registers }] = machine.processors;
  const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const samples = fc.sample(fc.tuple(byte, byte, byte, byte, fc.nat(63)), { numRuns: 40, seed: 1 });

  for (const form of instructionSet.forms) {
    let [set, cleared, changed] = [0, 0, 0];
    for (const [A, B, high, low, CC] of samples) {
      const operand = form.mode === 'immediate' ? [high, low] : [0x90, 0x90];
      machine.apply({ kind: 'memory', address: 0x1000, bytes: [form.opcode, ...operand] });
      for (const address of [0x90, 0x9090, 0x2001]) machine.apply({ kind: 'memory', address, bytes: [high, low] });
      const X = form.mode === 'indexed' ? 0x9000 : (A << 8) | B;
      for (const [name, value] of Object.entries({ A, B, X, CC, SP: 0x2000, PC: 0x1000 }))
        registers.get(name)!.set(value);
      machine.step();
      set |= register('CC');
      cleared |= ~register('CC');
      changed |= register('CC') ^ CC;
    }
    const name = `${form.mnemonic} ${form.mode}`;
    for (const [flag, bit] of Object.entries(BITS)) {
      const seen = !(changed & bit) ? undefined : !(set & bit) ? 'cleared' : !(cleared & bit) ? 'set' : 'changed';
      const listed = form.flags[flag];
      // A rare outcome, such as a zero result, may not come up.
      const allowed = listed === 'changed' || listed === 'undefined' ? ['changed', 'cleared', 'set'] : [listed];
      expect(allowed, `${name} ${flag}`).toContain(seen);
    }
    if (form.stackBytes !== 'unknown') expect(0x2000 - register('SP'), name).toBe(form.stackBytes ?? 0);
  }
});
