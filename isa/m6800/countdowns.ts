import type { Countdown } from '../instruction';

export const countdowns: readonly Countdown[] = [
  {
    register: 'A',
    load: [/^LDAA #(.+)/],
    tail: [/^DECA/, /^BNE /],
    changedBy: /^(?:(?!STA|CMP|BIT|TST|PSH)\w{3}[AD]|ABA|SBA|TBA|TPA|DAA|LDD|MUL|RTI)\b/,
  },
  {
    register: 'B',
    load: [/^LDAB #(.+)/],
    tail: [/^DECB/, /^BNE /],
    changedBy: /^(?:(?!STA|CMP|BIT|TST|PSH)\w{3}[BD]|TAB|LDD|MUL|RTI)\b/,
  },
  { register: 'X', load: [/^LDX #(.+)/], tail: [/^DEX/, /^BNE /], changedBy: /^(?:LDX|INX|DEX|TSX|PULX|ABX|RTI)/ },
];
