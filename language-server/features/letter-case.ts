import type { SourceView } from '../workspace/source-view';

/** Spells a mnemonic, directive or register as the file spells its instructions. */
export function fileCase(view: SourceView): (word: string) => string {
  let lead = 0;
  for (const { syntax } of view.writtenLines()) {
    for (const { kind, operation } of syntax.statements) {
      if (kind === 'instruction' && operation) lead += /[a-z]/.test(operation.text) ? 1 : -1;
    }
  }
  return (word) => (lead > 0 ? word.toLowerCase() : lead < 0 ? word.toUpperCase() : word);
}
