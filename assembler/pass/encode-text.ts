import type { Fragment } from '../../isa/encoder';
import { hex } from '../../isa/numbers';
import type { StringElement } from '../syntax/quotes';
import { rangeOf } from './line-record';
import type { Pass } from './pass';

/** The bytes of a string. A character above 127 keeps the bytes that it has in its file. */
export function encodeText(elements: readonly StringElement[], at: Fragment, pass: Pass): number[] {
  const bytes: number[] = [];
  for (const element of elements) {
    if (typeof element === 'number') bytes.push(element);
    else if (element.charCodeAt(0) < 0x80) bytes.push(element.charCodeAt(0));
    else bytes.push(...encodeWide(element, at, pass));
  }
  return bytes;
}

function encodeWide(character: string, within: Fragment, pass: Pass): readonly number[] {
  // The file's encoding may change while its text stays the same.
  pass.shortcuts.learning = undefined;
  const at = { text: character, start: within.start + Math.max(0, within.text.indexOf(character)) };
  const bytes = pass.job.files.byPath(rangeOf(pass.source, at).file)?.encodeCharacter?.(character);
  const name = `"${character}" (U+${hex(character.codePointAt(0)!, 4)})`;
  if (!bytes?.length) {
    pass.error(
      at,
      'non-ascii',
      `${name} is not ASCII, and the file's encoding gives it no byte; write the byte as a number`,
    );
    return [0];
  }
  if (bytes.length > 1) {
    const list = bytes.map((byte) => hex(byte, 2)).join(' ');
    pass.warn(
      at,
      'non-ascii',
      `${name} is stored as the ${bytes.length} bytes that it has in the file, ${list}; for one byte, write a number`,
    );
  }
  return bytes;
}
