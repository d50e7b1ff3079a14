const NUL = 0x00;
const LF = 0x0a;
const CR = 0x0d;
const RUBOUT = 0x7f;

/** What a terminal shows for a program's output. Bit 7 is parity, and NUL and rubout gave a printer time to return. */
export function consoleText(bytes: Iterable<number>): string {
  let text = '';
  for (const byte of bytes) {
    const code = byte & 0x7f;
    if (code !== NUL && code !== RUBOUT) text += String.fromCharCode(code);
  }
  return text;
}

/**
 * What a terminal sends when this is typed: each line ends with CR alone. For input that comes in pieces, `previous`
 * is the last byte of the piece before, so that a CR LF pair cut in two is still one line end.
 */
export function keyBytes(input: string | Uint8Array, previous?: number): number[] {
  const bytes = typeof input === 'string' ? new TextEncoder().encode(input) : input;
  const keys: number[] = [];
  bytes.forEach((byte, index) => {
    if (byte !== LF) keys.push(byte);
    else if ((index === 0 ? previous : bytes[index - 1]) !== CR) keys.push(CR);
  });
  return keys;
}
