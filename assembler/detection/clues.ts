import type { Dialect } from '../dialects/dialect';

/** Something in a line that only some assemblers write. */
export interface Clue {
  /** Follows "it has". */
  readonly description: string;
  /** A `need` cannot be read otherwise, a `sign` rules dialects out, and a `habit` only ranks those that are left. */
  readonly strength: 'need' | 'sign' | 'habit';
  readonly isUnique?: boolean;
  readonly fits: (dialect: Dialect) => boolean;
}

function need(description: string, fits: Clue['fits']): Clue {
  return { description, strength: 'need', fits };
}

/** `ids` lists the dialects that have it, or after "not", those that lack it. */
function sign(description: string, ids: string, strength: Clue['strength'] = 'sign'): Clue {
  const listed = ids.split(' ');
  return {
    description,
    strength,
    isUnique: strength === 'sign' && listed.length === 1,
    fits: ({ id }) => listed.includes(id) !== (listed[0] === 'not'),
  };
}

function habit(description: string, ids: string): Clue {
  return sign(description, ids, 'habit');
}

export const clues = {
  unmarkedComment: need('comments with no semicolon', (dialect) => dialect.unmarkedComments),
  semicolonComment: habit('comments after a semicolon', 'not motorola'),
  starComment: sign('* comments', 'not intel m80 crasm dasm national'),
  starCommentHabit: habit('* comments', 'motorola dri'),
  spacedExpression: need('blanks inside an expression', (dialect) => !dialect.unmarkedComments),
  motorolaData: need("Motorola's short forms of data", (dialect) => dialect.unmarkedComments),
  openQuote: need('characters with no closing quote', (dialect) => dialect.openQuotes),
  splitMnemonic: sign('an accumulator in its own field', 'motorola as generic'),
  splitMnemonicHabit: habit('an accumulator in its own field', 'motorola'),
  starEquals: need('* = for the origin', (dialect) => dialect.starOrigin.includes('=')),
  starEqualsHabit: habit('* = for the origin', 'crasm'),
  starEqu: need('* EQU for the origin', (dialect) => dialect.starOrigin.includes('EQU')),
  bang: need('! between statements', (dialect) => dialect.separator === '!'),
  backslash: need('\\ between statements', (dialect) => dialect.separator === '\\'),
  dotLabel: sign('local labels that begin with a dot', 'generic dasm as crasm'),
  dollarLabel: sign('labels that begin with $', 'national m80'),
  namelessLabel: need('+ and - as labels', (dialect) => dialect.namelessLabels),
  sizeSuffix: sign('a size after a mnemonic', 'dasm'),
  bracedArgument: sign('{1} for an argument', 'dasm'),
  numberedArgument: sign('\\1 for an argument', 'crasm motorola generic'),
  escape: sign('backslash escapes', 'not intel dri m80 motorola dasm national'),
  dollarName: sign('$ inside names', 'dri m80 national libasm'),
  textInWord: habit('two letters in a word, in the order in which they are read', 'dri'),
  parameterInString: habit('& before a name in a string', 'intel dri m80'),
  bangInComment: habit('! and an instruction after a comment', 'dri'),
  bareNumberCpu: habit('a CPU directive', 'not libasm'),
};

export const dollarInName = /[a-z\d]\$+\w/i;

export const operandClues: readonly (readonly [RegExp, Clue])[] = [
  [dollarInName, clues.dollarName],
  [/\b0x[\da-f]/i, sign('0x numbers', 'generic as libasm dasm')],
  [/(?:^|[^\w$?@])\$[\da-f]+\b/i, sign('$ before hexadecimal numbers', 'not intel dri m80 national')],
  [/\bX'[\da-f]/i, sign("X' numbers", 'national libasm m80')],
  [/"/, sign('double quotes', 'not intel dri')],
  [/<<|>>|[~|]|==|!=/, sign("C's operators", 'not intel dri m80 national')],
  [
    /(?:^|[\s(,])(?:AND|OR|XOR|NOT|SHL|SHR|MOD|EQ|NE|HIGH|LOW)[\s(]/i,
    sign('operators written as words', 'intel dri m80 generic'),
  ],
  [/(?:^|,)\s*NUL\s/i, sign('the NUL operator', 'intel dri m80')],
  [/[\w)'] ?# ?\d|\sDUP[\s(]|^\?$/i, sign('the operator #, DUP or ?', 'as')],
  [/^#[<>]/, sign('< and > for the bytes of a word', 'dasm generic')],
];

/** By the upper-case name of a directive. */
export const directiveClues = new Map<string, Clue[]>();

// prettier-ignore
for (const [names, ids, strength] of [
  ['PROCESSOR .PROCESSOR SEG SEG.U SUBROUTINE MAC REPEAT REPEND RORG REND IFCONST IFNCONST EIF HEX', 'dasm'],
  ['DC.B DC.W DC.L DS.B DS.W', 'dasm as generic'],
  ['CPU .CPU', 'generic crasm as libasm national'],
  ['CPU', 'not national', 'habit'],
  ['.8080 .Z80 DEFL .PHASE .RADIX .COMMENT .PRINTX .XLIST .SALL .LALL .XALL SUBTTL IF1 IF2 IFE IFT IFF IFIDN IFDIF', 'm80'],
  ['ASEG CSEG DSEG', 'm80 intel dri'],
  ['ASEG', 'm80', 'habit'],
  ['MACLIB', 'dri m80'],
  ['IRP IRPC LOCAL', 'intel dri m80 as generic'],
  ['IFB IFNB', 'm80 as'],
  ['NAM', 'motorola crasm'],
  ['OPT SPC TTL PAG MACR IFC IFNC', 'motorola'],
  ['ENDC', 'motorola crasm m80'],
  ['#DEFINE #DEFCONT #IFDEF #IFNDEF #IF #INCLUDE .MSFIRST .LSFIRST .MODULE MODULE .EXECSTART .STRS .STRZ', 'tasm'],
  ['.ORG .EQU .DB .DW .BYTE .WORD .TEXT .BLOCK .END', 'tasm generic libasm national dasm'],
  ['.END', 'tasm national', 'habit'],
  ['.FILL .BLOCK .MSFIRST', 'tasm', 'habit'],
  ['.DBYTE .ADDR .= .ASCII', 'national libasm generic'],
  ['CODE DUMMY ASC DDB OUTPUT', 'crasm'],
  ['BINCLUDE RELAXED MACEXP LISTING ADR BYT DFS NEWPAGE PORT STRUCT CHARSET', 'as'],
  ['DB DW', 'not national motorola dasm'],
  ['FCB FDB FCC RMB', 'not crasm dasm'],
  ['ORG', 'not crasm'],
  ['MACRO IF', 'not libasm tasm'],
  ['IFDEF IFNDEF', 'm80 as generic'],
] as const) {
  for (const name of names.split(' ')) {
    directiveClues.set(name, [...(directiveClues.get(name) ?? []), sign(`the directive ${name}`, ids, strength)]);
  }
}
