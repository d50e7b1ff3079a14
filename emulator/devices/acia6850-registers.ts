import type { PeripheralRegister } from '../../isa/registers';

export const ACIA_REGISTERS: readonly PeripheralRegister[] = [
  {
    name: 'STATUS',
    address: 0,
    bits: 8,
    access: 'read',
    description: 'The state of the receiver, the transmitter and the modem lines',
    fields: [
      { name: 'IRQ', bit: 7, description: 'The chip is requesting an interrupt' },
      { name: 'PE', bit: 6, description: 'The byte in RDR had the wrong parity' },
      { name: 'OVRN', bit: 5, description: 'A byte was lost. Shown once the byte before it has been read' },
      { name: 'FE', bit: 4, description: 'The byte in RDR had no stop bit' },
      { name: 'CTS', bit: 3, description: 'The CTS line is high: not clear to send' },
      { name: 'DCD', bit: 2, description: 'The carrier was lost. Cleared by reading this, then RDR' },
      { name: 'TDRE', bit: 1, description: 'TDR is free, and CTS is low' },
      { name: 'RDRF', bit: 0, description: 'A byte is in RDR. Cleared by reading RDR' },
    ],
  },
  {
    name: 'CONTROL',
    address: 0,
    bits: 8,
    access: 'write',
    description: 'Rate, format and interrupts',
    fields: [
      { name: 'RIE', bit: 7, description: 'Interrupt on RDRF, an overrun or a lost carrier' },
      {
        name: 'TC',
        bit: 5,
        width: 2,
        description: 'Transmitter: 0 RTS low, 1 also interrupt on TDRE, 2 RTS high, 3 RTS low and send a break',
      },
      { name: 'WS', bit: 2, width: 3, description: 'Format, from 0: 7E2, 7O2, 7E1, 7O1, 8N2, 8N1, 8E1, 8O1' },
      { name: 'CDS', bit: 0, width: 2, description: 'Clocks in a bit: 0 is 1, 1 is 16, 2 is 64; 3 resets the chip' },
    ],
  },
  { name: 'RDR', address: 1, bits: 8, access: 'read', description: 'Received data' },
  { name: 'TDR', address: 1, bits: 8, access: 'write', description: 'Data to transmit' },
];
