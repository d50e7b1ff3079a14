import type { Countdown } from '../instruction';

const CHANGES_A = /^(?:(?:MOV|MVI|INR|DCR) A|POP PSW|A|S[UB]|XR|OR|R[AL]|RRC|LDA|DAA|CMA|IN )/;

/** `names` are one or both halves of the pair. */
function changes(names: string, pair: string): RegExp {
  const implied = { D: '|XCHG', H: '|XCHG|XTHL|LHLD|DAD' }[pair] ?? '';
  return new RegExp(`^(?:(?:MOV|MVI|INR|DCR) [${names}]|(?:LXI|INX|DCX|POP) ${pair}${implied})`);
}

function inRegister(register: string, changedBy: RegExp): Countdown {
  return {
    register,
    changedBy,
    load: [new RegExp(`^MVI ${register},(.+)`)],
    tail: [new RegExp(`^DCR ${register}`), /^JNZ /],
  };
}

/** DCX sets no flag, so the halves are tested together, in either order. */
function inPair(register: string, [first, second]: readonly string[]): Countdown {
  const [pair] = register;
  const tail = [`DCX ${pair}`, `MOV A,${first}`, `ORA ${second}`, 'JNZ '].map((text) => new RegExp(`^${text}`));
  return { register, tail, load: [new RegExp(`^LXI ${pair},(.+)`)], changedBy: changes(register, pair) };
}

export const countdowns: readonly Countdown[] = [
  inRegister('A', CHANGES_A),
  ...['BC', 'DE', 'HL'].flatMap((pair) => [
    ...[...pair].map((half) => inRegister(half, changes(half, pair[0]))),
    inPair(pair, [pair[0], pair[1]]),
    inPair(pair, [pair[1], pair[0]]),
  ]),
];
