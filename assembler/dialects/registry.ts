import type { Family } from '../../isa/family';
import type { Dialect } from './dialect';

const generic: Dialect = {
  id: 'generic',
  title: 'Generic',
  separatorEndsComment: false,
  unmarkedComments: false,
  labels: 'free',
  starOrigin: ['='],
  openQuotes: false,
  backslashEscapes: true,
  caseSensitive: true,
  dollar: 'hex',
  locals: { prefix: '.', boundary: 'label' },
  namelessLabels: false,
  reservedValues: true,
  precedence: 'c',
  wordArithmetic: false,
  negativeWordsFitBytes: false,
  leadingZeroOctal: false,
  atOctal: true,
  firstCharacterLow: false,
  locationMovesInLine: false,
  lowBitConditions: false,
  shortensForward: false,
  ampersandJoins: false,
  firstArgument: 1,
  macroLocals: 'dotted',
  labelFollowsOrigin: true,
  fillByte: 0,
  sectionAlignment: 1,
  vocabulary:
    'CPU ORG EQU SET DB DW DS FCB FDB FCC RMB ASCIZ ALIGN IF IFDEF IFNDEF ELSEIF ELSE ENDIF MACRO LOCAL REPT IRP IRPC ' +
    'EXITM ENDM INCLUDE INCBIN ERROR ASSERT END',
  withMaker: { intel: { negativeWordsFitBytes: true, atOctal: false }, motorola: { reservedValues: false } },
};

const plain: Dialect = { ...generic, locals: undefined, reservedValues: false, withMaker: undefined };

const intel: Dialect = {
  ...plain,
  id: 'intel',
  title: 'Intel',
  starOrigin: [],
  backslashEscapes: false,
  caseSensitive: false,
  dollar: 'letter',
  reservedValues: true,
  precedence: 'intel',
  wordArithmetic: true,
  negativeWordsFitBytes: true,
  atOctal: false,
  lowBitConditions: true,
  ampersandJoins: true,
  argumentEscape: '!',
  macroLocals: 'none',
  labelFollowsOrigin: false,
  vocabulary: 'ORG EQU SET DB DW DS IF ELSE ENDIF MACRO LOCAL REPT IRP IRPC EXITM ENDM INCLUDE TITLE END',
};

const dri: Dialect = {
  ...intel,
  id: 'dri',
  title: 'Digital Research ASM and MAC',
  separator: '!',
  separatorEndsComment: true,
  labels: 'anywhere',
  dollar: 'ignored',
  firstCharacterLow: true,
  locationMovesInLine: true,
  argumentEscape: '^',
  lenientMacros: true,
  labelFollowsOrigin: true,
  vocabulary: 'ORG EQU SET DB DW DS IF ELSE ENDIF MACRO LOCAL REPT IRP IRPC EXITM ENDM MACLIB TITLE PAGE END',
};

const m80: Dialect = {
  ...intel,
  id: 'm80',
  title: 'Microsoft M80',
  precedence: 'microsoft',
  lowBitConditions: false,
  vocabulary:
    'ASEG ORG EQU SET DEFL DB DC DW DS IF IFE IFDEF IFNDEF IFB IFNB IFIDN IFDIF ELSE ENDIF MACRO LOCAL REPT IRP IRPC ' +
    'EXITM ENDM INCLUDE .PHASE .DEPHASE .RADIX .COMMENT TITLE END',
};

const motorola: Dialect = {
  ...plain,
  id: 'motorola',
  title: 'Motorola',
  unmarkedComments: true,
  labels: 'column',
  starOrigin: [],
  openQuotes: true,
  backslashEscapes: false,
  significantLength: 6,
  precedence: 'left-to-right',
  wordArithmetic: true,
  firstArgument: 0,
  ownDirectives: ['FCB', 'FDB', 'FCC', 'RMB', 'BSZ', 'NAM', 'OPT'],
  vocabulary: 'NAM ORG EQU SET FCB FDB FCC RMB BSZ FILL IFEQ IFNE ELSE ENDC MACR ENDM INCLUDE OPT TTL SPC PAG END',
};

const tasm: Dialect = {
  ...plain,
  id: 'tasm',
  title: 'TASM',
  separator: '\\',
  labels: 'column',
  locals: { prefix: '_', boundary: 'directive' },
  directives: { FILL: 'fillCount', MODULE: 'scope' },
  needsOwnClue: true,
  lookAlike: { title: "Telemark's own assembler", precedence: 'left-to-right', fillByte: 0xff },
  withMaker: {
    intel: { precedence: 'left-to-right', fillByte: 0xff, negativeWordsFitBytes: true, lookAlike: undefined },
  },
  vocabulary:
    '.ORG .EQU .SET .BYTE .WORD .TEXT .BLOCK .FILL .MODULE .MSFIRST .LSFIRST .TITLE .END #DEFINE #DEFCONT #IF #IFDEF ' +
    '#IFNDEF #ELSE #ENDIF #INCLUDE',
};

const crasm: Dialect = {
  ...plain,
  id: 'crasm',
  title: 'crasm',
  starOrigin: ['=', 'EQU'],
  locals: { prefix: '.', boundary: 'label' },
  caseSensitive: false,
  directives: { CODE: 'code', DS: 'reserve' },
  vocabulary: 'CPU CODE DUMMY EQU DB DW DDB DL DS ASC ALIGN IF ELSE ENDC MACRO EXITM ENDM INCLUDE NAM PAGE',
};

const dasm: Dialect = {
  ...plain,
  id: 'dasm',
  title: 'dasm',
  labels: 'column',
  openQuotes: true,
  backslashEscapes: false,
  anglesPickBytes: true,
  locals: { prefix: '.', boundary: 'directive' },
  leadingZeroOctal: true,
  shortensForward: true,
  alignFills: true,
  directives: { DC: 'bytes', DS: 'zeros', 'DS.B': 'zeros', END: 'endFile' },
  vocabulary:
    'PROCESSOR ORG RORG REND SEG SEG.U EQU SET DC.B DC.W DC.L DS HEX ALIGN SUBROUTINE IF IFCONST IFNCONST ELSE ENDIF ' +
    'MAC MEXIT ENDM REPEAT REPEND INCLUDE INCBIN ECHO ERR END',
};

const macroAssemblerAs: Dialect = {
  ...plain,
  id: 'as',
  title: 'Macro Assembler AS',
  labels: 'column',
  caseSensitive: false,
  locals: { prefix: '.', boundary: 'label' },
  namelessLabels: true,
  shortensForward: true,
  macroLocals: 'all',
  labelFollowsOrigin: false,
  constants: { TRUE: 1, FALSE: 0 },
  directives: { ADR: 'words', PORT: 'constant', LABEL: 'constant' },
  vocabulary:
    'CPU ORG EQU SET DB DW DS FCB FDB FCC RMB ALIGN PHASE DEPHASE IF IFDEF IFNDEF ELSEIF ELSE ENDIF MACRO REPT IRP ' +
    'IRPC WHILE EXITM ENDM INCLUDE BINCLUDE ERROR WARNING END',
  withMaker: { national: { leadingZeroOctal: true, hasOwnAddressing: true } },
};

const libasm: Dialect = {
  ...plain,
  id: 'libasm',
  title: 'libasm',
  labels: 'column',
  leadingZeroOctal: true,
  vocabulary: 'CPU ORG EQU .BYTE .DBYTE .ADDR .ASCII DB DW DS FCB FDB FCC RMB ALIGN INCLUDE END',
  withMaker: { intel: { leadingZeroOctal: false }, motorola: { leadingZeroOctal: false, openQuotes: true } },
};

const national: Dialect = {
  ...plain,
  id: 'national',
  title: 'National Semiconductor',
  caseSensitive: false,
  backslashEscapes: false,
  dollar: 'letter',
  locals: { prefix: '$', boundary: 'directive' },
  ownDirectives: ['.DBYTE', '.ADDR'],
  vocabulary:
    'ORG EQU .SET .BYTE .DBYTE .ADDR .ASCII .BLOCK .LOCAL .IF .ELSE .ENDIF .MACRO .ENDM .INCLUDE .TITLE .PAGE .END',
};

const patriot: Dialect = {
  ...plain,
  id: 'patriot',
  title: 'Patriot',
  shortensForward: true,
  sectionAlignment: 4,
  builtInFiles: ['onchip.def'],
  directives: { TEXT: 'section', DATA: 'section', BSS: 'section', WORD: 'longs', IMPORT: 'ignored' },
  vocabulary:
    '.text .data .org .long .short .byte .ascii .asciz .space .align .set .if .ifdef .ifndef .else .endif .macro ' +
    '.rept .endm .include .incbin .import .export .end',
};

export const dialects: readonly Dialect[] = [
  intel,
  dri,
  m80,
  motorola,
  tasm,
  crasm,
  dasm,
  macroAssemblerAs,
  libasm,
  national,
  patriot,
  generic,
];

export function findDialect(id: string): Dialect | undefined {
  const wanted = id.trim().toLowerCase();
  return dialects.find((dialect) => dialect.id === wanted);
}

const adapted = new Map<string, Dialect>();

/** The dialect as it reads this family's source. The result is the same object each time, so it can key caches. */
export function adaptDialect(dialect: Dialect, family: Family): Dialect {
  const maker = family.dialects[0];
  const changes = dialect.withMaker?.[maker];
  if (!changes) return dialect;
  const key = `${dialect.id} ${maker}`;
  if (!adapted.has(key)) adapted.set(key, { ...dialect, ...changes });
  return adapted.get(key)!;
}

/** The dialects that apply, in the order in which detection prefers them. Generic stands in for cross-assemblers. */
export function dialectsOf(family: Family): Dialect[] {
  const [maker, ...others] = family.dialects;
  const ids = new Set(generic.withMaker?.[maker] ? [maker, generic.id, ...others] : family.dialects);
  return [...ids].flatMap((id) => findDialect(id) ?? []).map((dialect) => adaptDialect(dialect, family));
}
