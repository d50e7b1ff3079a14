import { expect, test } from 'vitest';
import { machineFor } from '../support/machine';

test.each([
  ['8080', '1001H'],
  ['6800', '$1001'],
  ['8070', "X'1001"],
])('a program for the %s that runs off its end stops there, each time it is resumed', (cpu, last) => {
  const { machine, run } = machineFor(' ORG 4096\n NOP\n NOP', { cpu });
  for (let again = 0; again < 2; again++) {
    expect(run()).toEqual({ kind: 'fault', message: `the program has come from ${last} to memory that holds no code` });
    expect(machine.processors[0]).toMatchObject({ nextAddress: 0x1002, instructions: 2 });
  }
});

test.each(['8080', '8070'])('a program for the %s may fall through a short gap', (cpu) => {
  expect(machineFor(' ORG 4096\n NOP\n ORG 4112\nhere: JMP here', { cpu }).run()?.kind).toBe('loop');
});

test.each([
  ['6800', undefined, 'SWI vector at $FFFA'],
  ['6801u4', 0, 'SWI vector at $BFFA'],
])('the %s names a vector that holds nothing', (cpu, mode, vector) => {
  const { run } = machineFor(' ORG $1000\n SWI', { cpu, mode });
  expect(run()).toEqual({ kind: 'fault', message: `the ${vector} was never set` });
});
