/** Fewer equal bytes than this may be code, such as a row of shifts. */
export const LEAST_FILL = 16;

/** Shorter text is too like code to stop the search for it. */
const LEAST_PROSE = 8;

const MARK = 0x80;

export function isPrintable(byte: number): boolean {
  return byte >= 0x20 && byte < 0x7f;
}

function isCapital(byte: number): boolean {
  return byte >= 0x41 && byte <= 0x5a;
}

function leadingCount(bytes: Uint8Array, test: (byte: number, index: number) => boolean): number {
  const end = bytes.findIndex((byte, index) => !test(byte, index));
  return end < 0 ? bytes.length : end;
}

/** How many bytes at the start equal the first, if they are enough to be filling. */
export function fillLength(bytes: Uint8Array): number {
  const length = leadingCount(bytes, (byte) => byte === bytes[0]);
  return length >= LEAST_FILL ? length : 0;
}

export function printableLength(bytes: Uint8Array): number {
  return leadingCount(bytes, isPrintable);
}

/** How many bytes at the start are text, with line ends, and keywords whose last letter has its top bit set. */
export function characterCount(bytes: Uint8Array): number {
  return leadingCount(
    bytes,
    (byte, index) =>
      isPrintable(byte) || byte === 0x0d || byte === 0x0a || (isCapital(byte - MARK) && isCapital(bytes[index - 1])),
  );
}

/** Whether the characters are mostly words and numbers. */
export function readsAsWords(characters: Uint8Array): boolean {
  const text = Array.from(characters, (byte) => String.fromCharCode(byte & ~MARK)).join('');
  const words = text.match(/[A-Z]{2,}|[A-Z]?[a-z]{2,}|\d{2,}|[ \r\n]+|[-*=.]{3,}/g) ?? [];
  return words.join('').length >= 0.7 * text.length;
}

/** How many bytes at the start are beyond doubt text, with the byte that ends it. */
export function proseLength(bytes: Uint8Array): number {
  const length = characterCount(bytes);
  if (length < LEAST_PROSE) return 0;
  const characters = bytes.subarray(0, length);
  const vowels = characters.filter((byte) => 'AEIOUaeiou '.includes(String.fromCharCode(byte & ~MARK))).length;
  if (vowels < 0.15 * length || new Set(characters).size < 5 || !readsAsWords(characters)) return 0;
  const [nul, endOfText] = [0, 4];
  return bytes[length] === nul || bytes[length] === endOfText ? length + 1 : length;
}
