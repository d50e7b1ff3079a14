import { expect, test } from 'vitest';
import { CallStack } from '../../emulator/call-stack';

/** A stack that starts at 0x1000, with calls to 1 and then 2 in progress. */
function twoDeep() {
  const calls = new CallStack();
  calls.stackLoaded(0x1000);
  const call = (target: number, stackPointer: number) => calls.enter(0, target, 3, stackPointer);
  call(1, 0xffe);
  call(2, 0xffa);
  return { calls, call, targets: () => calls.frames.map(({ target }) => target) };
}

test('a return ends the frames below the stack pointer, wherever it goes', () => {
  const { calls, targets } = twoDeep();
  calls.leave(0x5555, 0xffa);
  expect(targets()).toEqual([1, 2]);
  calls.leave(0x5555, 0x1000);
  expect(targets()).toEqual([]);
});

test('a call over a popped return address takes its place', () => {
  const { call, targets } = twoDeep();
  call(3, 0xffa);
  expect(targets()).toEqual([1, 3]);
});

test('loading the stack pointer within the stack unwinds it', () => {
  const { calls, targets } = twoDeep();
  calls.stackLoaded(0xffc);
  expect(targets()).toEqual([1]);
});

test.each([0x800, 0x1010, 0x8000])('frames outlast the use of another stack at %i', (other) => {
  const { calls, call, targets } = twoDeep();
  calls.stackLoaded(other);
  call(3, other - 2);
  calls.leave(3, other);
  call(4, other - 2);
  expect(targets()).toEqual([1, 2, 4]);
  calls.stackLoaded(0xffa);
  calls.leave(3, 0xffc);
  expect(targets()).toEqual([1]);
});

test('runaway recursion keeps the innermost frames', () => {
  const { calls, call, targets } = twoDeep();
  for (let depth = 3; depth <= 2000; depth++) call(depth, 0xffe - 2 * depth);
  expect(targets().slice(-2)).toEqual([1999, 2000]);
  expect(calls.depth).toBeLessThanOrEqual(512);
});
