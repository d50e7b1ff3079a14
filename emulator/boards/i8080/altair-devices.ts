import type { PeripheralRegister } from '../../../isa/registers';
import type { DeviceType } from '../../device';

const NO_INPUT = 0x01;

const SIO_REGISTERS: readonly PeripheralRegister[] = [
  {
    name: 'STATUS',
    address: 0,
    bits: 8,
    access: 'read',
    description: 'Whether the port is ready. Both bits are active low.',
    fields: [
      { name: 'OUTPUT_BUSY', bit: 7, description: '0 when a byte can be sent.' },
      { name: 'NO_INPUT', bit: 0, description: '0 when a byte is waiting.' },
    ],
  },
  { name: 'DATA', address: 1, bits: 8, access: 'read-write', description: 'The byte received, or the byte to send.' },
];

export const sio: DeviceType = {
  type: '88-sio',
  description: "MITS's first serial card, revision 1, polled. It is always ready to send.",
  size: 2,
  registers: SIO_REGISTERS,
  lines: {},
  options: {},
  create({ name, description, console, keep }) {
    const state = { received: 0, full: false };
    keep(name, { state });
    const peek = (offset: number): number => (offset === 1 ? state.received : state.full ? 0 : NO_INPUT);
    return {
      peripheral: { name, registers: SIO_REGISTERS, inspect: (register) => peek(register.address) },
      target: {
        peek,
        read(offset, cycle) {
          if (offset === 1) {
            state.full = false;
          } else if (description.console && !state.full && console.poll(cycle)) {
            state.received = console.take(cycle);
            state.full = true;
          }
          return peek(offset);
        },
        write(offset, value, cycle) {
          if (offset === 1 && description.console) console.write(value, cycle);
        },
      },
    };
  },
};

const SWITCH_REGISTERS: readonly PeripheralRegister[] = [
  { name: 'SWITCHES', address: 0, bits: 8, access: 'read', description: 'A 1 for each switch that is up.' },
];

export const senseSwitches: DeviceType = {
  type: 'sense-switches',
  description: 'Eight front-panel switches that a program can read.',
  size: 1,
  registers: SWITCH_REGISTERS,
  lines: {},
  options: { value: { default: 0, description: 'A 1 for each switch that is up.' } },
  create({ name, description }) {
    const read = (): number => Number(description.options?.value) & 0xff;
    return {
      peripheral: { name, registers: SWITCH_REGISTERS, inspect: read },
      target: { read, peek: read, write: () => undefined },
    };
  },
};
