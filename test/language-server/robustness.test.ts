import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edit, wholeFile } from './editor';

const pieces = [
  ...[
    '\n',
    '\n',
    '\n ',
    '\n ',
    '\r',
    ' ',
    ' ',
    '\t',
    ';',
    ':',
    '::',
    ',',
    "'",
    '"',
    '*',
    '#',
    '=',
    '&',
    '!',
    '(',
    '[',
    '\x1a',
    '😀',
  ],
  ...[
    'X',
    'X:',
    '.L',
    '1',
    '$FF',
    'A',
    'MVI ',
    'LDAA ',
    'LD ',
    'push ',
    'CALL X',
    'JSR X',
    'BNE X',
    'JNZ X',
    'RET',
    'RTS',
    'PUSH ',
  ],
  ...[
    'IF ',
    'ELSE',
    'ENDIF',
    'M MACRO P',
    'M ',
    'P',
    'ENDM',
    'REPT 2',
    ' EQU ',
    'DB ',
    'ORG ',
    'END',
    'INCLUDE ',
    'CPU ',
  ],
];
const REQUESTS = [
  ...['hover', 'definition', 'references', 'documentHighlight', 'documentLink', 'documentSymbol', 'foldingRange'],
  ...[
    'completion',
    'signatureHelp',
    'codeAction',
    'codeLens',
    'inlayHint',
    'semanticTokens/full',
    'prepareCallHierarchy',
  ],
];

test.each(['8080', '6803', '8070', 'psc1000'])('every request is answered on mangled %s text', async (cpu) => {
  const editor = await edit('', { settings: { cpu, inlayHints: { address: true, bytes: true } } });
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30, size: 'max' });
  await fc.assert(
    fc.asyncProperty(text, text, async (before, after) => {
      await editor.type('main.asm', `${before}‸${after}`);
      const more = { range: wholeFile, context: { includeDeclaration: true, diagnostics: [] } };
      const answers = await Promise.all(REQUESTS.map((method) => editor.ask(method, more)));
      for (const { name, range, selectionRange } of answers[REQUESTS.indexOf('documentSymbol')]) {
        expect(name.trim()).not.toBe('');
        expect(range.end.line).toBeGreaterThanOrEqual(selectionRange.end.line);
      }
    }),
    { numRuns: 15 },
  );
});
