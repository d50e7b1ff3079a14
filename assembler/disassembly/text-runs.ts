/** Fewer equal bytes than this may be code, such as a row of shifts. */
export const LEAST_FILL = 16;

/** Shorter text is too like code to stop the search for it. */
const LEAST_PROSE = 8;

const MARK = 0x80;

function isPrintable(byte: number): boolean {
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

export function isBlank(bytes: Uint8Array): boolean {
  return (bytes[0] === 0x00 || bytes[0] === 0xff) && bytes.every((byte) => byte === bytes[0]);
}

/** How many bytes at the start are one message with whatever ends it, or 0 if they are not a message. */
export function messageLength(bytes: Uint8Array, isExpected: boolean): number {
  const characters = bytes.subarray(0, characterCount(bytes));
  const marked = characters.findIndex((byte) => byte >= MARK);
  const message = marked < 0 ? characters : characters.subarray(0, marked + 1);
  if (isExpected ? message.length === 0 : message.length < 3 || !readsAsWords(message)) return 0;
  const endsItself =
    marked >= 0 || (bytes[message.length] !== 0 && '$\r\n'.includes(String.fromCharCode(...message.slice(-1))));
  return endsItself ? message.length : message.length + 1;
}

/** The characters as a terminal with no parity shows them. */
export function asCharacters(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte & ~MARK)).join('');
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
  const text = asCharacters(characters);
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
