/** Spaces, control characters left by old media, and the invisible characters that web pages add. */
export function isBlank(code: number): boolean {
  if (code < 127) return code <= 32;
  return (
    code === 127 ||
    code === 0xa0 ||
    code === 0xfeff ||
    code === 0x202f ||
    code === 0x3000 ||
    (code >= 0x2000 && code <= 0x200b)
  );
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

const nameCharacters = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w.?@$]/.test(String.fromCharCode(code))),
);

export function isNameCharacter(code: number): boolean {
  return code < 128 ? nameCharacters[code] === 1 : code >= 0xc0 && /\p{L}/u.test(String.fromCharCode(code));
}

export function skipBlanks(text: string, from: number): number {
  let index = from;
  while (index < text.length && isBlank(text.charCodeAt(index))) index++;
  return index;
}

export function skipBlanksBack(text: string, from: number, limit: number): number {
  let index = from;
  while (index > limit && isBlank(text.charCodeAt(index - 1))) index--;
  return index;
}

export function skipName(text: string, from: number): number {
  let index = from;
  while (index < text.length && isNameCharacter(text.charCodeAt(index))) index++;
  return index;
}

export function isName(text: string): boolean {
  return text !== '' && !isDigit(text.charCodeAt(0)) && skipName(text, 0) === text.length;
}
