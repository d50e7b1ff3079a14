import type { BitField, PeripheralRegister } from '../registers';
import { layoutOf, type Variant } from './variants';

export type Unit = 'Ports' | 'Timer' | 'SCI' | 'RAM';

export interface OnChipRegister extends PeripheralRegister {
  readonly unit: Unit;
}

/** From the highest bit down. */
type Fields = readonly (readonly [name: string, bit: number, description: string, width?: number])[];
type Row = readonly [
  name: string,
  offset: number,
  bits: number,
  access: PeripheralRegister['access'],
  description: string,
  fields?: Fields,
];

const OVERFLOW = 'The counter reached $FFFF. Cleared by reading this, then the counter’s high byte';
const OVERFLOW_ENABLE = 'Interrupt when TOF is set';
const captureFlag = (n: string): string => `An edge was captured. Cleared by reading this, then ICR${n}’s high byte`;
const compareFlag = (n: string): string => `The counter matched OCR${n}. Cleared by reading this, then writing OCR${n}`;
const edge = (pin: string): string => `Edge of ${pin} to capture: 0 falling, 1 rising`;
const level = (pin: string): string => `The level that ${pin} takes at the next match`;

function portRows(variant: Variant, mode: number | undefined): Row[] {
  const { hasPort3, hasPort4 } = layoutOf(variant, mode);
  const direction = (port: number, offset: number): Row => {
    return [`P${port}DDR`, offset, 8, 'write', `Port ${port} direction: a 1 makes that pin an output`];
  };
  const rows: Row[] = [
    direction(1, 0x00),
    direction(2, 0x01),
    ['P1DATA', 0x02, 8, 'read-write', 'Port 1 data'],
    [
      ...(['P2DATA', 0x03, 8, 'read-write', 'Port 2 data and the operating mode'] as const),
      [
        ['PC', 5, 'The operating mode that reset latched', 3],
        ['P24', 4, 'Pin P24, also serial output'],
        ['P23', 3, 'Pin P23, also serial input'],
        ['P22', 2, 'Pin P22, also the serial clock'],
        ['P21', 1, 'Pin P21, also the output compare'],
        ['P20', 0, 'Pin P20, also the input capture'],
      ],
    ],
  ];
  if (hasPort4) rows.push(direction(4, 0x05), ['P4DATA', 0x07, 8, 'read-write', 'Port 4 data']);
  if (!hasPort3) return rows;
  const handshake: Fields = [
    ['IS3F', 7, 'IS3 has fallen. Cleared by an access to P3DATA'],
    ['IS3IE', 6, 'Request IRQ1 while IS3F is set'],
    ['OSS', 4, 'What pulses OS3: 0 a read of P3DATA, 1 a write'],
    ['LATCH', 3, 'Hold the inputs from when IS3 falls until P3DATA is read'],
  ];
  return [
    ...rows,
    direction(3, 0x04),
    ['P3DATA', 0x06, 8, 'read-write', 'Port 3 data'],
    ['P3CSR', 0x0f, 8, 'read-write', 'Port 3 control and status', handshake],
  ];
}

function timerRows({ isU4 }: Variant): Row[] {
  const n = isU4 ? '1' : '';
  const status: Fields = [
    [`ICF${n}`, 7, captureFlag(n)],
    [`OCF${n}`, 6, compareFlag(n)],
    ['TOF', 5, OVERFLOW],
    [`EICI${n}`, 4, `Interrupt when ICF${n} is set`],
    [`EOCI${n}`, 3, `Interrupt when OCF${n} is set`],
    ['ETOI', 2, OVERFLOW_ENABLE],
    [`IEDG${n}`, 1, edge('P20')],
    [`OLVL${n}`, 0, level('P21')],
  ];
  const preset = `A write to the high byte sets it to $FFF8${isU4 ? ' in mode 0' : ''}`;
  return [
    ['TCSR', 0x08, 8, 'read-write', 'Timer control and status', status],
    ['COUNTER', 0x09, 16, 'read', `Free-running counter, one count a cycle. ${preset}`],
    [`OCR${n}`, 0x0b, 16, 'read-write', 'Output compare: the count at which P21 takes its next level'],
    [`ICR${n}`, 0x0d, 16, 'read', 'Input capture: the count at the last chosen edge of P20'],
    ...(isU4 ? U4_TIMER_ROWS : []),
  ];
}

const U4_TIMER_ROWS: readonly Row[] = [
  ['ALTCOUNTER', 0x15, 16, 'read', 'The counter again; reading it here never clears TOF'],
  [
    ...(['TCR1', 0x17, 8, 'read-write', 'Timer control 1: the pins'] as const),
    [
      ['OE3', 7, 'Compare 3 drives P12, if that is an output'],
      ['OE2', 6, 'Compare 2 drives P11, if that is an output'],
      ['OE1', 5, 'Compare 1 drives P21, if that is an output. Set by reset'],
      ['IEDG2', 4, edge('P10')],
      ['IEDG1', 3, edge('P20')],
      ['OLVL3', 2, level('P12')],
      ['OLVL2', 1, level('P11')],
      ['OLVL1', 0, level('P21')],
    ],
  ],
  [
    ...(['TCR2', 0x18, 8, 'read-write', 'Timer control 2: the interrupts'] as const),
    [
      ['EICI2', 7, 'Interrupt when ICF2 is set'],
      ['EICI1', 6, 'Interrupt when ICF1 is set'],
      ['EOCI3', 5, 'Interrupt when OCF3 is set'],
      ['EOCI2', 4, 'Interrupt when OCF2 is set'],
      ['EOCI1', 3, 'Interrupt when OCF1 is set'],
      ['ETOI', 2, OVERFLOW_ENABLE],
      ['TEST', 1, 'Writable in mode 0 only: 0 runs just one half of the counter'],
      ['CLOCK', 0, 'The half that runs while TEST is 0: 0 high, 1 low'],
    ],
  ],
  [
    ...(['TSR', 0x19, 8, 'read', 'Timer status'] as const),
    [
      ['ICF2', 7, captureFlag('2')],
      ['ICF1', 6, captureFlag('1')],
      ['OCF3', 5, compareFlag('3')],
      ['OCF2', 4, compareFlag('2')],
      ['OCF1', 3, compareFlag('1')],
      ['TOF', 2, OVERFLOW],
    ],
  ],
  ['OCR2', 0x1a, 16, 'read-write', 'Output compare 2: the count at which P11 takes its next level'],
  ['OCR3', 0x1c, 16, 'read-write', 'Output compare 3: the count at which P12 takes its next level'],
  ['ICR2', 0x1e, 16, 'read', 'Input capture 2: the count at the last chosen edge of P10'],
];

function serialRows({ isU4 }: Variant): Row[] {
  const rate: Fields = [
    ...(isU4 ? ([['EBE', 7, 'SS chooses among 64, 256, 512 and 2048 cycles instead']] as const) : []),
    ['CC', 2, 'Format and clock: 0 bi-phase, 1 NRZ, 2 NRZ with the clock out on P22, 3 NRZ clocked by P22 at 8×', 2],
    ['SS', 0, 'Cycles in a bit: 0 is 16, 1 is 128, 2 is 1024, 3 is 4096', 2],
  ];
  const status: Fields = [
    ['RDRF', 7, 'A byte is in RDR. Cleared by reading this, then RDR'],
    ['ORFE', 6, 'An overrun if RDRF is set, or else a framing error. Cleared by reading this, then RDR'],
    ['TDRE', 5, 'TDR is free. Cleared by reading this, then writing TDR'],
    ['RIE', 4, 'Interrupt when RDRF or ORFE is set'],
    ['RE', 3, 'Receive on P23'],
    ['TIE', 2, 'Interrupt when TDRE is set'],
    ['TE', 1, 'Transmit on P24, after nine idle bits'],
    ['WU', 0, 'Ignore the line until it has been idle for ten bits'],
  ];
  return [
    ['RMCR', 0x10, 8, 'write', 'Serial rate and mode control', rate],
    ['TRCSR', 0x11, 8, 'read-write', 'Serial transmit and receive control and status', status],
    ['RDR', 0x12, 8, 'read', 'Received data'],
    ['TDR', 0x13, 8, 'write', 'Data to transmit. It is sent only if TRCSR was read first'],
  ];
}

const RAM_CONTROL: Row = [
  ...(['RAMCR', 0x14, 8, 'read-write', 'RAM control'] as const),
  [
    ['STBY', 7, 'Set by the program; cleared when the standby supply fails'],
    ['RAME', 6, 'The on-chip RAM answers. Set by reset'],
  ],
];

export function onChipRegistersOf(variant: Variant, mode: number | undefined): OnChipRegister[] {
  if (variant.generation === 6800) return [];
  const { registerBase } = layoutOf(variant, mode);
  const units: Record<Unit, readonly Row[]> = {
    Ports: portRows(variant, mode),
    Timer: timerRows(variant),
    SCI: serialRows(variant),
    RAM: [RAM_CONTROL],
  };
  const registers = (Object.keys(units) as Unit[]).flatMap((unit) =>
    units[unit].map(([name, offset, bits, access, description, fields]) => ({
      ...{ unit, name, address: registerBase + offset, bits, access, description },
      ...(fields && { fields: fields.map(toBitField) }),
    })),
  );
  return registers.sort((first, second) => first.address - second.address);
}

function toBitField([name, bit, description, width]: Fields[number]): BitField {
  return { name, bit, description, ...(width && { width }) };
}
