import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { chooseBoard } from '../../../emulator/boards/i8080/boards';
import { assembleText, machineFor } from '../../support/machine';

const cpm = (body: string) => machineFor(` ORG 100H\n${body}`, { cpu: '8080', board: 'cpm' });
const example = (name: string) => readFileSync(`examples/i8080/${name}`, 'utf8');

describe('cpm', () => {
  test.each([' JMP 0', ' RET', ' MVI C,0\n CALL 5'])('leaves by %j', (body) => {
    expect(cpm(body).run()?.kind).toBe('exit');
  });

  test('prints characters and strings', () => {
    const { run, output } = cpm(" MVI C,2\n MVI E,'>'\n CALL 5\n MVI C,9\n LXI D,text\n JMP 5\ntext: DB 'hi$no'");
    run();
    expect(output()).toBe('>hi');
  });

  test('waits for a key, and echoes it', () => {
    const { machine, run, type, output, register } = cpm(' MVI C,1\n JMP 5');
    expect(run(10_000)).toBeUndefined();
    expect(machine.console.isAwaitingKey(machine.cycles)).toBe(true);
    type('k');
    expect(run()?.kind).toBe('exit');
    expect([register('A'), output()]).toEqual([0x6b, 'k']);
  });

  test('reads a line, with backspace', () => {
    const { machine, run, type, symbol } = cpm(' MVI C,10\n LXI D,line\n JMP 5\nline: DB 8');
    type('ax\bb\r');
    run();
    expect([1, 2, 3].map((offset) => machine.memory.peek(symbol('line') + offset))).toEqual([2, 0x61, 0x62]);
  });

  test('offers the BIOS console through the word at 1', () => {
    const { run, output } = cpm(" LHLD 1\n LXI D,9\n DAD D\n MVI C,'!'\n PCHL");
    run();
    expect(output()).toBe('!');
  });

  test('names a disk call that it cannot serve', () => {
    expect(cpm(' MVI C,15\n CALL 5').run()).toMatchObject({
      kind: 'fault',
      message: expect.stringContaining('BDOS function 15'),
    });
  });
});

test("the altair's 88-SIO has active-low status", () => {
  const program = 'wait: IN 0\n RRC\n JC wait\n IN 1\n INR A\n OUT 1\n JMP wait';
  const { run, type, output } = machineFor(program, { cpu: '8080', board: 'altair' });
  type('HAL');
  run();
  expect(output()).toBe('IBM');
});

test.each([
  [' ORG 100H\n CALL 5', 'cpm'],
  [' ORG 100H\n OUT 11H', 'altair'],
  [' ORG 100H\n RET', 'cpm'],
  [' HLT', 'altair'],
])('%j gets the %s board', (source, board) => {
  expect(chooseBoard(assembleText(source, '8080').image).name).toBe(board);
});

describe('examples', () => {
  test('primes.asm prints the primes below 100', () => {
    const { run, output } = machineFor(example('primes.asm'), { cpu: '8080', board: 'cpm' });
    expect(run()?.kind).toBe('exit');
    expect(output()).toBe('Primes: 2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 53 59 61 67 71 73 79 83 89 97');
  });

  test('shout.asm echoes in capitals from its interrupt', () => {
    const { run, type, output } = machineFor(example('shout.asm'), { cpu: '8080', board: 'altair', entry: 'reset' });
    type('Hello, 1975.');
    expect(run()?.kind).toBe('halt');
    expect(output()).toBe('HELLO, 1975.');
  });
});
