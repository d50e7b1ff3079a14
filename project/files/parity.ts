/** These work on text with one character for each byte. */

const HIGH = /[\x80-\xff]/g;
/** The label and the operation of a line, where no program has an 8-bit character on purpose. */
const HIGH_BIT_IN_CODE = /^[\w$?@.:]*(?:[ \t]+[\w$?@.]*)?[\xc1-\xda\xe1-\xfa]|\x8d[\n\x8a]/m;
const SHORTEST_PARITY_TEXT = 8;

export function withoutHighBits(text: string): string {
  return text.replace(HIGH, (character) => String.fromCharCode(character.charCodeAt(0) & 0x7f));
}

/** Whether bit 7 of every byte is even, odd or mark parity, as on a paper tape or a serial capture. */
export function hasParity(text: string): boolean {
  // Padding, and the line ends that a later tool put in, may have none.
  const counted = text.replace(/[\0\n\r\x1a]/g, '');
  if (counted.length < SHORTEST_PARITY_TEXT) return false;
  const parity = parityOf(counted.charCodeAt(0));
  if (!/[^\x80-\xff]/.test(counted)) return true;
  for (let index = 1; index < counted.length; index++) if (parityOf(counted.charCodeAt(index)) !== parity) return false;
  return true;
}

/**
 * Word processors set bit 7 on some letters and on the ends of lines. If this text has such marks in its code, clears
 * them everywhere but in strings and comments, where they may be characters.
 */
export function withoutStrayHighBits(text: string): string {
  if (!HIGH_BIT_IN_CODE.test(text)) return text;
  return text.replace(/\x8d[\n\x8a]|\r\x8a/g, '\r\n').replace(/^[^*\r\n].*/gm, clearCode);
}

function clearCode(line: string): string {
  let cleared = '';
  let quote = '';
  for (let index = 0; index < line.length; index++) {
    const plain = String.fromCharCode(line.charCodeAt(index) & 0x7f);
    if (quote) {
      const closes = line[index] === quote || (plain === quote && !line.includes(quote, index));
      cleared += closes ? quote : line[index];
      if (closes) quote = '';
    } else if (plain === ';') {
      return `${cleared};${line.slice(index + 1)}`;
    } else {
      // A "!" would start a statement, and this may be the comment of a dialect that marks none.
      cleared += /[\t "-~]/.test(plain) ? plain : line[index];
      if (plain === "'" || plain === '"') quote = plain;
    }
  }
  return cleared;
}

function parityOf(byte: number): number {
  const folded = byte ^ (byte >> 4);
  return (0x6996 >> (folded & 0xf)) & 1;
}
