import type { Countdown } from '../instruction';

export const countdowns: readonly Countdown[] = [
  {
    register: 'A',
    load: [/^LD A,=(.+)/],
    tail: [/^SUB A,=X'01$/, /^BNZ /],
    changedBy: /^(?:(?!ST|PUSH)\w+ E?A\b|BND|SSM)/,
  },
];
