import { describe, expect, test } from 'vitest';
import { emulationOf } from '../../../emulator/registry';
import { assembleText } from '../../support/machine';
import { program } from '../cpus/m6800/support';

const onSwtpc = (source: string, entry?: string) => program(source, { cpu: '6800', board: 'swtpc', entry });

test('a monitor at $E000 supplies the vectors, and finds the 6850 twice', () => {
  const source = 'ORG $E000 | FCB 0 | go: LDAA $8004 | LDAB $8006 | WAI | ORG $E3FE | FDB go';
  const { machine, run, register } = onSwtpc(source, 'reset');
  expect([run()?.kind, register('A'), register('B')]).toEqual(['halt', 2, 2]);
  expect(machine.memory.peek(0xe1d1)).toBe(0);
});

test('the 6850 interrupts on a key', () => {
  const { run, type, output } = onSwtpc(
    `LDAA #$95 | STAA $8004 | CLI | idle: WAI | BRA idle
     key: LDAA $8005 | INCA | STAA $8005 | RTI | ORG $FFF8 | FDB key`,
  );
  type('HAL');
  expect([run(), output()]).toEqual([undefined, 'IBM']);
});

test.each([
  ['6800', 'swtpc', 0xdfff],
  ['6800', 'bare', 0xffef],
  ['6801', 'bare', 0x00ff, 7],
])('a program with no stack of its own gets one: %s on %s', (cpu, board, top, mode = undefined) => {
  expect(program('ORG $F800 | NOP', { cpu, board, mode }).register('SP')).toBe(top);
});

describe("MIKBUG's routines, with no monitor loaded,", () => {
  test('print', () => {
    const { run, output, register, symbol } = onSwtpc(
      `LDX #text | JSR $E07E | INX | JSR $E0C8 | JSR $E0CA | JSR $E0BF | JSR $E0CC
       LDAA #$A5 | JSR $E067 | LDAA #$A5 | JSR $E06B | LDAA #'! | JSR $E1D1 | JSR $E075 | JMP $E0E3
       text: FCC /at / | FCB 4,$12,$34,$5B,$0F`,
    );
    expect([run()?.kind, output(), register('X')]).toEqual(['exit', 'at 1234 5B 0F A5!!', symbol('text') + 8]);
  });

  test('wait for keys, echo them, and read hexadecimal', () => {
    const { machine, run, type, output, register } = onSwtpc(
      'JSR $E1AC | PSHA | JSR $E078 | PSHA | JSR $E0AA | PSHA | JSR $E055 | JSR $E047 | SWI',
    );
    expect([run(5000), machine.console.isAwaitingKey(machine.cycles)]).toEqual([undefined, true]);
    type('hiC3FBEEF');
    expect(run()).toEqual({ kind: 'exit', message: 'the program returned to the monitor by SWI' });
    expect([output(), register('A'), register('X')]).toEqual(['hiC3FBEEF', 0x3f, 0xbeef]);
    expect([0xdfff, 0xdffe, 0xdffd].map((at) => machine.memory.peek(at))).toEqual([0x68, 0x69, 0x0c]);
  });

  test('end the run on a key that is no digit, and on a text with no end', () => {
    const { run, type } = onSwtpc('JSR $E055 | WAI');
    type('G');
    expect(run()?.kind).toBe('exit');
    expect(onSwtpc('JSR $E07E').run()).toEqual({ kind: 'fault', message: expect.stringContaining('no $04') });
  });

  test.each([
    ['IRQ', '$A000'],
    ['NMI', '$A006'],
  ])('pass %s through the pointer at %s, and reset restarts the program', (pin, pointer) => {
    const source = `LDX #handler | STX ${pointer} | CLI | WAI | SWI | handler: LDAB #7 | BRA *`;
    const { machine, run, register } = program(source, { cpu: '6800', board: 'swtpc', stimulus: [{ pin, at: 99 }] });
    expect([run()?.kind, register('B')]).toEqual(['loop', 7]);
    machine.apply({ kind: 'reset' });
    expect(register('PC')).toBe(0x1000);
  });
});

test.each([
  ['6800', ' ORG $100\n NOP\n ORG $FFFE\n FDB $100', 'swtpc'],
  ['6800', ' ORG $8000\n NOP', 'bare'],
  ['6802', ' ORG $F000\n NOP\n ORG $F400\n CLRA', 'bare'],
  ['6803', ' ORG $100\n NOP', 'bare'],
])('the board for a %s with %j is %s', (cpu, source, name) => {
  const { part, image } = assembleText(source, cpu, 'motorola');
  expect(emulationOf(part).chooseBoard(part, image).name).toBe(name);
});
