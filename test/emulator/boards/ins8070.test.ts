import { expect, test } from 'vitest';
import { chooseBoard } from '../../../emulator/boards/ins8070/boards';
import { builtInBoards } from '../../../emulator/registry';
import { findPart } from '../../../isa/registry';

/** It fills the ROM and has `LD P2,=X'FD00`, as BASIC does. */
const bytes = new Uint8Array(0xa00);
bytes.set([0x26, 0x00, 0xfd], 0x10);

test.each([
  ['8070', 'ins8070-acia', 'needs "cpu" 8073'],
  ['8072', 'ins8070-acia', 'needs "cpu" 8073'],
  ['8073', 'ins8073-basic', 'rate links'],
])("BASIC's board is only for the part that its timing was made for: %s gets %s", (cpu, name, words) => {
  const part = findPart(cpu)!;
  const chosen = chooseBoard(part, { segments: [{ address: 0, bytes }] });
  expect(chosen).toEqual({ name, reason: expect.stringContaining(words) });
  expect(builtInBoards(part).some((board) => board.name === 'ins8073-basic')).toBe(cpu === '8073');
});
