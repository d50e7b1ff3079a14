import { DebugError, messageOf } from '../debug-error';
import { formatBrief } from '../format';
import type { Target, Viewpoint } from '../target';

const PIECE = /\{\{|\}\}|\{([^{}]*)\}|[^{}]+|[{}]/g;
const FORMAT = /^(.*),\s*([dxc])\s*$/is;

/** `{A}` stands for a value, `{A,d}`, `{A,x}` and `{A,c}` choose decimal, hex or a character, and `{{` is a brace. */
export function compileLogMessage(message: string, target: Target, viewpoint: Viewpoint): () => string {
  const pieces = [...message.matchAll(PIECE)].map(([piece, inner]): (() => string) => {
    if (piece === '{') throw new DebugError('the message has a "{" with no "}"; write "{{" for a brace');
    if (inner === undefined) return () => (piece === '{{' || piece === '}}' ? piece[0] : piece);
    const [, text = inner, style = ''] = FORMAT.exec(inner) ?? [];
    const { read, bits } = target.compile(text, viewpoint);
    const radix = style === '' ? 'natural' : /x/i.test(style) ? 'hex' : 'decimal';
    return () => {
      try {
        return /c/i.test(style) ? String.fromCharCode(read() & 0x7f) : formatBrief(read(), bits, radix);
      } catch (error) {
        return `<${messageOf(error)}>`;
      }
    };
  });
  return () => pieces.map((piece) => piece()).join('');
}
