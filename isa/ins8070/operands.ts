import { sliceFragment, type Fragment } from '../encoder';

const REGISTERS = new Set(['A', 'E', 'EA', 'T', 'S', 'PC', 'SP', 'P2', 'P3']);
const POINTER_SPELLINGS = new Map(Object.entries({ P0: 'PC', P1: 'SP' }));

/** An operand field reduced to what chooses the opcode. */
export interface Operands {
  /** Register names, with `=` for a constant, `@` for an auto-index step and `x` for any other value. */
  readonly shape: readonly string[];
  /** The value, without its mark. */
  readonly expression?: Fragment;
}

/** Besides National's forms it reads `#n`, `d(P2)`, `@d(P2)`, `d,@P2`, and P0 and P1 for PC and SP. */
export function readOperands(operands: readonly Fragment[], isSymbol: (name: string) => boolean): Operands {
  const registerIn = (text: string): string | undefined => {
    const name = text.toUpperCase();
    if (REGISTERS.has(name)) return name;
    return POINTER_SPELLINGS.has(name) && !isSymbol(text) ? POINTER_SPELLINGS.get(name) : undefined;
  };
  const shape: string[] = [];
  let expression: Fragment | undefined;
  for (const operand of operands) {
    const { text } = operand;
    const register = registerIn(text);
    const autoIndexed = text[0] === '@' && shape.at(-1) === 'x' ? registerIn(text.slice(1)) : undefined;
    if (register) {
      shape.push(register);
    } else if (autoIndexed) {
      shape.splice(-1, 1, '@', autoIndexed);
    } else {
      const mark = /^[=#@]/.test(text) ? text[0].replace('#', '=') : '';
      const bracketed = /\( *(\w\w) *\)$/.exec(text);
      const pointer = bracketed && mark !== '=' ? registerIn(bracketed[1]) : undefined;
      expression = sliceFragment(operand, mark.length, pointer && bracketed ? bracketed.index : undefined);
      shape.push(mark || 'x', ...(pointer ? [pointer] : []));
    }
  }
  return { shape, expression };
}

/** The shape of a form's operands, as the table writes them. */
export function shapeOf(operands: string): string {
  return operands
    .replace(/=n+/, '=')
    .replace('@d', '@')
    .replace(/[a-z]+|^\d+$/, 'x');
}
