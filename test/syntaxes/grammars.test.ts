import fc from 'fast-check';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { beforeAll, describe, expect, test } from 'vitest';
import { families } from '../../isa/registry';
import { grammars, scopeNameOf } from '../../syntaxes/grammars';

const loaded = new Map<string, textmate.IGrammar>();

beforeAll(async () => {
  await oniguruma.loadWASM(
    fs.readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
  );
  const all = grammars();
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) =>
      JSON.parse(JSON.stringify([...all.values()].find((each) => each.scopeName === scope))),
  });
  for (const id of all.keys()) loaded.set(id.replace('chipbench-', ''), (await registry.loadGrammar(scopeNameOf(id)))!);
});

const kinds = [
  'comment',
  'annotation',
  'string',
  'instruction',
  'directive',
  'register',
  'location',
  'address',
  'numeric',
  'operator',
  'label',
  'macro',
  'constant',
  'variable',
];

/** The coloured pieces of a line, each as `kind:text`. */
function colour(language: string, line: string) {
  return loaded
    .get(language)!
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.flatMap(({ scopes, startIndex, endIndex }) => {
      const kind = kinds.find((each) => scopes.at(-1)!.split('.').includes(each));
      return kind ? `${kind}:${line.slice(startIndex, endIndex).trim()}` : [];
    })
    .join(' | ');
}

describe.each(['6800', 'asm'])('Motorola source as %s', (language) => {
  test.each([
    ['* a comment, LDAA #1', 'comment:* a comment, LDAA #1'],
    ['*@test sums', 'comment:* | annotation:@test | comment:sums'],
    ['*=========', 'comment:*========='],
    ['* = $F400', 'directive:* = | numeric:$F400'],
    [' BSR *', 'instruction:BSR | location:*'],
    [' BSR *+2 SKIP IT', 'instruction:BSR | location:* | operator:+ | numeric:2 | comment:SKIP IT'],
    [' FDB SIZE*2', 'directive:FDB | variable:SIZE | operator:* | numeric:2'],
    [' FDB **2', 'directive:FDB | location:* | operator:* | numeric:2'],
    [' FDB 2 * 3', 'directive:FDB | numeric:2 | operator:* | numeric:3'],
    [' FCB 4   *', 'directive:FCB | numeric:4 | comment:*'],
    ['LOOP LDA A 0,X GET IT', 'label:LOOP | instruction:LDA A | numeric:0 | register:X | comment:GET IT'],
    [' PSH B SAVE', 'instruction:PSH B | comment:SAVE'],
    [" RTS THAT'S ALL", "instruction:RTS | comment:THAT'S ALL"],
    [" CMPA #'; A SEMICOLON", "instruction:CMPA | operator:# | string:'; | comment:A SEMICOLON"],
    [" LDAA #''' QUOTE", "instruction:LDAA | operator:# | string:''' | comment:QUOTE"],
    [" FCB 'S,'1,4", "directive:FCB | string:'S | string:'1 | numeric:4"],
    [" FCC /IT'S; HERE/ NOTE", "directive:FCC | string:/IT'S; HERE/ | comment:NOTE"],
    ['END RTS', 'label:END | instruction:RTS'],
  ])('%s', (line, expected) => expect(colour(language, line)).toBe(expected));
});

describe.each(['8080', 'asm'])('Intel source as %s', (language) => {
  test.each([
    ['START: MVI A,0FFH ; all ones', 'label:START | instruction:MVI | register:A | numeric:0FFH | comment:; all ones'],
    [" DB 'IT''S; OK',0 ; text", "directive:DB | string:'IT''S; OK' | numeric:0 | comment:; text"],
    [` CPI '"' ; quote`, `instruction:CPI | string:'"' | comment:; quote`],
    [" CPI '''' ; quote", "instruction:CPI | string:'''' | comment:; quote"],
    [' JNZ $+3', 'instruction:JNZ | location:$ | operator:+ | numeric:3'],
    [' ADD B ; sum', 'instruction:ADD | register:B | comment:; sum'],
    [' push b! pop d', 'instruction:push | register:b | instruction:pop | register:d'],
    [' RET ;@assert A == 1', 'instruction:RET | comment:; | annotation:@assert | comment:A == 1'],
    ['IF DEBUG', 'directive:IF | variable:DEBUG'],
    ['  SIZE EQU HIGH TOP', 'constant:SIZE | directive:EQU | operator:HIGH | variable:TOP'],
    ['daa: daa', 'label:daa | instruction:daa'],
    ['.loop: SHOW 1', 'label:.loop | macro:SHOW | numeric:1'],
    [" TITLE Don't panic", "directive:TITLE | string:Don't panic"],
  ])('%s', (line, expected) => expect(colour(language, line)).toBe(expected));
});

test.each(families)('every mnemonic of $id is an instruction, in its own grammar and the plain one', (family) => {
  const mnemonics = family.parts.flatMap((part) => part.instructionSets).flatMap((set) => [...set.help.keys()]);
  for (const mnemonic of new Set(mnemonics)) {
    for (const language of [family.languageId.replace('chipbench-', ''), 'asm']) {
      expect(colour(language, `\t${mnemonic.toLowerCase()}`)).toBe(`instruction:${mnemonic.toLowerCase()}`);
    }
  }
});

test('image records show their addresses', () => {
  expect(colour('image', ':02010000AF76D8')).toContain('address:0100 | string:AF76 | comment:D8');
  expect(colour('image', 'S2060123450102FF')).toContain('address:012345 | string:0102');
});

test('nothing on one line colours the next', () => {
  const piece = fc.constantFrom(' ', 'FCC', 'DB', 'LDAA', 'MVI', "'", '"', '/', '*', ';', '\\', '!', 'A', ':', ',');
  fc.assert(
    fc.property(fc.constantFrom(...loaded.keys()), fc.array(piece), (language, pieces) => {
      expect(loaded.get(language)!.tokenizeLine(pieces.join(''), textmate.INITIAL).ruleStack.depth).toBe(1);
    }),
  );
});
