import { expect, test } from 'vitest';
import { namesOnLine } from '../../../extension/debug/line-names';

test.each([
  ['LOOP:   MOV     A, M    ; B is kept', 'LOOP', ['A', 'M']],
  ['  inner:: push g1', 'inner', ['g1']],
  ['LOOP LDA A 0,X GET B', 'LOOP', ['A', 'X']],
  ['\tSTAA\tCOUNT+1\tsave B', undefined, ['COUNT']],
  ['\tMVI\tA,0FFH', undefined, ['A']],
  ['\tLDAB\t$AB', undefined, []],
  ["TEXT:\tDB\t'A B',SIZE", 'TEXT', ['SIZE']],
  ['* LDA COUNT', undefined, []],
  ['', undefined, []],
])('%j', (text, label, operands) => expect(namesOnLine(text)).toEqual({ label, operands }));
