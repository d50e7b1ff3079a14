import { expect, test } from 'vitest';
import { createMachine } from '../../../../project/create-machine';
import { loadProgram } from '../../../../project/load-program';
import { edgesOf } from './support';

/** As F5 loads it, with chipbench.json and the choice of board. */
function example(name: string) {
  const { program, diagnostics } = loadProgram({ path: `examples/m6800/${name}` });
  expect(diagnostics).toEqual([]);
  const machine = createMachine(program!);
  const sent: [cycle: number, byte: number][] = [];
  machine.console.onOutput = (byte, cycle) => sent.push([cycle, byte]);
  return { machine, program: program!, sent, output: () => String.fromCharCode(...sent.map(([, byte]) => byte)) };
}

/** Edges from cycle 1000, the first of them rising, up to a cycle. */
const squareWave = (half: number, end: number) =>
  Array.from({ length: Math.floor((end - 1000) / half) + 1 }, (_, index) => [1000 + index * half, 1 - (index % 2)]);

test('hello.asm greets and counts down', () => {
  const { machine, output } = example('hello.asm');
  expect(machine.run(1e6)).toMatchObject([{ kind: 'loop' }]);
  expect(output()).toBe('Hello from the 6800\r\n9876543210\r\n');
});

test('square-wave.asm puts every edge on its exact cycle, over several laps of the counter', () => {
  const { machine } = example('square-wave.asm');
  machine.run(100);
  const edges = edgesOf(machine, 'P21');
  machine.run(200_100);
  expect(edges).toEqual(squareWave(500, 200_100));
});

test('sci-echo.asm echoes a long paste, never faster than the line', () => {
  const { machine, sent, output } = example('sci-echo.asm');
  const text = 'The quick brown fox jumps over the lazy dog.\r'.repeat(4);
  machine.apply({ kind: 'console', bytes: [...Buffer.from(text)], isKeystroke: false });
  machine.console.inputOpen = false;
  expect(machine.run(1e6)).toMatchObject([{ kind: 'halt' }]);
  expect(output()).toBe(text.replaceAll('\r', '\r\n'));
  expect(Math.min(...sent.slice(1).map(([cycle], index) => cycle - sent[index][0]))).toBe(10 * 128);
});

test('u4-timer.asm measures one input while it makes three outputs', () => {
  const { machine, program } = example('u4-timer.asm');
  machine.run(200);
  const edges = ['P21', 'P11', 'P12'].map((pin) => edgesOf(machine, pin));
  const period = program.symbols.find(({ name }) => name === 'PERIOD')!.value;
  for (let cycle = 10_100; cycle <= 150_100; cycle += 10_000) {
    machine.run(cycle);
    expect((machine.memory.peek(period) << 8) | machine.memory.peek(period + 1)).toBe(2000);
  }
  expect(edges).toEqual([500, 750, 1250].map((half) => squareWave(half, 150_100)));
});
