import type { Family } from '../../isa/family';

/** How a maker's dialect spells what a disassembly needs besides instructions. */
export interface Notation {
  readonly cpu: string;
  readonly origin: string;
  readonly equate: string;
  readonly end: string;
  readonly bytes: string;
  /** Values as wide as an address. */
  readonly addresses: string;
  readonly text: string;
  readonly quote: string;
  fill(count: number, value: string): readonly [operation: string, operands: string];
  readonly labelSuffix: string;
  /** What starts a line that is all comment. */
  readonly commentLine: string;
  readonly lowerCaseNames?: boolean;
}

const intel: Notation = {
  ...{ cpu: 'CPU', origin: 'ORG', equate: 'EQU', end: 'END', bytes: 'DB', addresses: 'DW', text: 'DB', quote: "'" },
  fill: (count, value) => ['DS', `${count},${value}`],
  labelSuffix: ':',
  commentLine: ';',
};

const notations: Readonly<Record<string, Notation>> = {
  intel,
  motorola: {
    ...intel,
    ...{ bytes: 'FCB', addresses: 'FDB', text: 'FCC', quote: '"', labelSuffix: '', commentLine: '*' },
    fill: (count, value) => ['FILL', `${value},${count}`],
  },
  national: {
    ...intel,
    ...{ equate: '=', end: '.END', bytes: '.BYTE', addresses: '.DBYTE', text: '.ASCII' },
    fill: (count, value) => ['.BLOCK', `${count},${value}`],
  },
  patriot: {
    ...intel,
    ...{ cpu: '.cpu', origin: '.org', equate: '=', end: '.end', bytes: '.byte', addresses: '.long', text: '.ascii' },
    quote: '"',
    fill: (count, value) => ['.space', `${count},${value}`],
    lowerCaseNames: true,
  },
};

export function notationOf(family: Family): Notation {
  return notations[family.dialects[0]] ?? intel;
}
