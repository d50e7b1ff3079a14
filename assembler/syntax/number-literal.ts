import type { Dialect } from '../dialects/dialect';

export const radixLetters: Readonly<Record<string, number>> = { H: 16, X: 16, D: 10, O: 8, Q: 8, B: 2 };

/** NaN unless every character is a digit of the radix. */
export function parseDigits(digits: string, radix: number): number {
  let value = digits === '' ? NaN : 0;
  for (let index = 0; index < digits.length; index++) {
    const digit = parseInt(digits[index], radix);
    if (digits[index] !== '_' || index === 0) value = value * radix + digit;
  }
  return value;
}

/** The value of a word that begins with a digit, or NaN. */
export function parseNumberWord(word: string, dialect: Dialect, defaultRadix: number): number {
  const text = word.toUpperCase().replaceAll('$', '');
  if (text.startsWith('0X')) return parseDigits(text.slice(2), 16);
  const plain = parseDigits(text, defaultRadix);
  if (!Number.isNaN(plain))
    return dialect.leadingZeroOctal && text[0] === '0' && defaultRadix === 10 ? parseDigits(text, 8) : plain;
  const suffixed = parseDigits(text.slice(0, -1), radixLetters[text.at(-1)!] ?? 1);
  if (!Number.isNaN(suffixed) || text[0] !== '0') return suffixed;
  return text[1] === 'B' || text[1] === 'O' ? parseDigits(text.slice(2), radixLetters[text[1]]) : NaN;
}
