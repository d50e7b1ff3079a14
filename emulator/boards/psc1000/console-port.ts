import type { PeripheralRegister } from '../../../isa/registers';
import type { DeviceType } from '../../device';

/** The low byte of the cell, which is also where an I/O channel finds a byte-wide device. */
const DATA_LANE = 3;

const REGISTERS: readonly PeripheralRegister[] = [
  {
    name: 'DATA',
    address: 0,
    bits: 32,
    access: 'read-write',
    description: 'A write prints its low byte. A read takes the next byte typed, or gives -1 if there is none.',
  },
];

export const consolePort: DeviceType = {
  type: 'console-port',
  description: 'One 32-bit cell that prints and reads characters, with no set-up and no waiting.',
  size: 4,
  registers: REGISTERS,
  lines: { READY: { idle: 1, description: 'Low while a typed byte is waiting.' } },
  options: {},
  create({ name, description, console, line }) {
    const hasInput = (): boolean => description.console === true && console.hasInput;
    const driveReady = line('READY').createDriver(() => description.console === true && console.expectsInput);
    const showReady = (cycle: number): void => driveReady(hasInput() ? 0 : 1, cycle);
    console.onInput(showReady);
    const next = (): number => (hasInput() ? console.state.queue[console.state.taken] : -1);
    const peek = (offset: number): number => (next() >> (8 * (DATA_LANE - offset))) & 0xff;
    return {
      peripheral: { name, registers: REGISTERS, inspect: () => next() >>> 0 },
      target: {
        peek,
        read(offset, cycle) {
          const value = peek(offset);
          if (offset !== DATA_LANE || !description.console) return value;
          // Polling lets the console see that the program is waiting for a key.
          console.poll(cycle);
          if (hasInput()) console.take(cycle);
          showReady(cycle);
          return value;
        },
        write(offset, value, cycle) {
          if (offset === DATA_LANE && description.console) console.write(value, cycle);
        },
      },
    };
  },
};
