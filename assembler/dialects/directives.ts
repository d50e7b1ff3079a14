import type { DirectiveRole } from '../assembly';
import type { Dialect } from './dialect';

/**
 * How an operand field is scanned. `optional` holds expressions or nothing; `arguments` may be grouped in `<>`;
 * `delimited` may open with any character; `text` runs to the comment, and `raw` to the end of the line.
 */
export type FieldKind = 'none' | 'expressions' | 'optional' | 'arguments' | 'delimited' | 'text' | 'raw';

export interface Directive {
  /** Each may also be written with a leading dot or #. One listed with a mark needs it. */
  readonly spellings: string;
  readonly field: FieldKind;
  readonly role?: DirectiveRole;
  /** The label is what it defines, not an address. */
  readonly takesName?: boolean;
  /** For help: the operands, and what it does. */
  readonly operands: string;
  readonly description: string;
}

function row(
  spellings: string,
  field: FieldKind,
  role: DirectiveRole | undefined,
  operands: string,
  description: string,
): Directive {
  return { spellings, field, role, takesName: false, operands, description };
}

function naming(directive: Directive): Directive {
  return { ...directive, takesName: true };
}

// prettier-ignore
export const directives = {
  origin: row('ORG *= .=', 'expressions', 'origin', 'address', 'Puts what follows at this address.'),
  phase: row('PHASE RORG', 'expressions', 'origin', 'address', 'Assembles what follows to run at this address, while storing it in place.'),
  dephase: row('DEPHASE REND', 'none', 'origin', '', 'Ends a stretch that runs at another address.'),
  section: row('.SECTION SEG', 'optional', 'origin', 'name, origin', 'Starts or resumes a section. One with no origin follows the section before it.'),
  emptySection: row('SEG.U', 'optional', 'origin', 'name', 'Starts or resumes a section that gives addresses but no bytes.'),
  dummy: row('DUMMY', 'none', undefined, '', 'Gives addresses but no bytes, until CODE.'),
  code: row('', 'none', undefined, '', 'Turns output back on after DUMMY.'),
  align: row('ALIGN', 'expressions', 'data', 'boundary, fill', 'Moves on to the next multiple of the boundary.'),
  constant: naming(row('EQU =', 'expressions', 'assignment', 'value', 'Gives a name a value that never changes.')),
  variable: naming(row('SET DEFL ASET EVAL :=', 'expressions', 'assignment', 'value', 'Gives a name a value that a later line may change.')),

  bytes: row('DB DEFB DEFM FCB BYTE BYT DC.B ASCII ASC', 'expressions', 'data', 'value, ...', 'Stores bytes and strings.'),
  words: row('DW DEFW FDB WORD DC.W DBYTE .SHORT', 'expressions', 'data', 'value, ...', "Stores 16-bit words in the processor's byte order."),
  bigWords: row('DDB', 'expressions', 'data', 'value, ...', 'Stores 16-bit words, high byte first.'),
  longs: row('DD DL LONG DC.L FQB', 'expressions', 'data', 'value, ...', "Stores 32-bit values in the processor's byte order."),
  addresses: row('.ADDR', 'expressions', 'data', 'target, ...', 'Stores each address less one, for a program counter that steps before it fetches.'),
  characters: row('FCC TEXT', 'delimited', 'data', '/text/', 'Stores the text between two like delimiters.'),
  markedString: row('DC FCS .STRS', 'delimited', 'data', "'text'", 'Stores text with bit 7 set in its last character.'),
  zeroString: row('ASCIZ ASCIIZ FCZ .STRZ .STRING', 'expressions', 'data', '"text"', 'Stores text and a zero byte.'),
  hexBytes: row('HEX', 'text', 'data', 'digits', 'Stores a byte for each pair of hexadecimal digits.'),
  reserve: row('DS DEFS RMB DFS DS.B .BLOCK .BLKB .SPACE .RES .SKIP', 'expressions', 'data', 'count, fill', 'Reserves bytes. They are stored only if a fill value is given.'),
  reserveWords: row('DS.W .BLKW', 'expressions', 'data', 'count', 'Reserves 16-bit words.'),
  zeros: row('BSZ ZMB RZB .ZERO', 'expressions', 'data', 'count, fill', 'Stores this many bytes, zero unless a fill value is given.'),
  fillValue: row('FILL', 'expressions', 'data', 'value, count', 'Stores one byte many times.'),
  fillCount: row('.FILL', 'expressions', 'data', 'count, value', 'Stores one byte many times.'),
  highFirst: row('MSFIRST', 'none', undefined, '', 'Stores later data words high byte first.'),
  lowFirst: row('LSFIRST', 'none', undefined, '', 'Stores later data words low byte first.'),

  if: row('IF IFT IFNE COND #IF', 'expressions', 'if', 'condition', 'Assembles what follows if the condition holds.'),
  ifZero: row('IFE IFF IFEQ', 'expressions', 'if', 'value', 'Assembles what follows if the value is zero.'),
  ifPositive: row('IFGT', 'expressions', 'if', 'value', 'Assembles what follows if the value is above zero.'),
  ifNotNegative: row('IFGE', 'expressions', 'if', 'value', 'Assembles what follows if the value is zero or more.'),
  ifNegative: row('IFLT', 'expressions', 'if', 'value', 'Assembles what follows if the value is below zero.'),
  ifNotPositive: row('IFLE', 'expressions', 'if', 'value', 'Assembles what follows if the value is zero or less.'),
  ifDefined: row('IFDEF IFCONST #IFDEF', 'expressions', 'if', 'name', 'Assembles what follows if the name is defined above.'),
  ifUndefined: row('IFNDEF IFNCONST #IFNDEF', 'expressions', 'if', 'name', 'Assembles what follows unless the name is defined above.'),
  ifBlank: row('IFB', 'arguments', 'if', '<argument>', 'Assembles what follows if the argument is empty.'),
  ifNotBlank: row('IFNB', 'arguments', 'if', '<argument>', 'Assembles what follows unless the argument is empty.'),
  ifSame: row('IFIDN IFC', 'arguments', 'if', '<a>, <b>', 'Assembles what follows if the two texts are the same.'),
  ifDifferent: row('IFDIF IFNC', 'arguments', 'if', '<a>, <b>', 'Assembles what follows if the two texts differ.'),
  ifFirstPass: row('IF1', 'none', 'if', '', 'Assembles what follows. Meant for definitions that a two-pass assembler needs only once.'),
  ifSecondPass: row('IF2', 'none', 'if', '', 'Assembles what follows. Meant for checks that need final values.'),
  elseIf: row('ELSEIF ELIF #ELIF', 'optional', 'else', 'condition', 'Tries another condition if none has held so far.'),
  else: row('ELSE #ELSE', 'none', 'else', '', 'Assembles what follows if no condition has held.'),
  endIf: row('ENDIF ENDC EIF #ENDIF', 'none', 'endif', '', 'Ends a conditional block.'),

  macro: naming(row('MACRO MACR MAC', 'arguments', 'block', 'parameter, ...', 'Defines a macro, up to ENDM.')),
  repeat: row('REPT REPEAT', 'expressions', 'block', 'count', 'Assembles the block this many times.'),
  repeatItems: row('IRP', 'arguments', 'block', 'parameter, <item, ...>', 'Assembles the block once for each item.'),
  repeatCharacters: row('IRPC', 'arguments', 'block', 'parameter, text', 'Assembles the block once for each character.'),
  repeatWhile: row('WHILE', 'expressions', 'block', 'condition', 'Assembles the block for as long as the condition holds.'),
  endBlock: row('ENDM ENDR REPEND ENDMACRO MEND', 'none', 'end-block', '', 'Ends a macro or a repeat block.'),
  exitBlock: row('EXITM MEXIT', 'none', undefined, '', 'Leaves the macro or repeat block early.'),
  local: row('LOCAL', 'optional', undefined, 'name, ...', 'Makes names unique to each expansion. With no names, starts a new scope for local labels.'),
  scope: row('.MODULE SUBROUTINE', 'text', undefined, 'name', 'Starts a new scope for local labels.'),
  define: row('#DEFINE', 'text', 'text', 'name(parameter, ...) text', 'Replaces the name with the text in later lines.'),
  continueDefine: row('#DEFCONT', 'text', 'text', 'text', 'Adds text to the last #DEFINE.'),
  undefine: row('#UNDEF', 'text', 'text', 'name', 'Forgets a #DEFINE.'),

  include: row('INCLUDE #INCLUDE $INCLUDE', 'text', 'include', '"file"', 'Assembles another source file here.'),
  library: row('MACLIB', 'text', 'include', 'name', 'Reads the macro library name.LIB.'),
  includeBinary: row('INCBIN BINCLUDE', 'expressions', 'include', '"file", offset, length', "Stores a file's bytes."),
  processor: row('CPU PROCESSOR', 'text', 'text', 'part', 'Names the processor that the source is for.'),
  radix: row('RADIX', 'expressions', undefined, 'base', 'Sets the base of numbers that have no prefix or suffix.'),
  end: row('END', 'optional', undefined, 'entry', 'Ends the source, and may say where execution starts.'),
  entry: row('.EXECSTART', 'none', undefined, '', 'Says that execution starts here.'),
  endFile: row('', 'optional', undefined, '', 'Ends this file.'),
  error: row('ERROR ERR FAIL FATAL #ERROR', 'text', 'text', '"message"', 'Reports an error.'),
  warning: row('WARNING #WARNING', 'text', 'text', '"message"', 'Reports a warning.'),
  assert: row('ASSERT', 'expressions', undefined, 'condition, "message"', 'Reports an error unless the condition holds.'),
  blockComment: row('.COMMENT', 'raw', 'text', '/text/', 'Starts a comment that runs to the next like delimiter.'),
  title: row('TITLE TTL NAM NAME SUBTTL STTL SBTTL', 'text', 'text', 'text', 'Names the program or a part of it. Has no effect on the bytes.'),
  ignored: row(
    'OPT SPC PAG PAGE EJECT NEWPAGE LIST NOLIST LISTING .XLIST .SALL .LALL .XALL .SFCOND .LFCOND .TFCOND .CREF .XCREF ' +
      '.PRINTX ECHO MESSAGE ASEG .ABS PUBLIC GLOBAL GLOBL ENTRY EXPORT XDEF MACEXP RELAXED OUTPUT ILIST MLIST CLIST ' +
      '.CODES .NOCODES .NOPAGE .SYM .AVSYM .FORM MON LLEN OPTION',
    'text', 'text', '', 'Controls the listing or linking in other assemblers. Has no effect here.'),
  unsupported: row('STRUCT ENDSTRUCT UNION ENDUNION CHARSET CODEPAGE FUNCTION SWITCH ENDCASE ENDSECTION ENUM PUSHV POPV SETSTR EQM',
    'text', 'text', '', 'A directive of another assembler that is not supported.'),
  relocatable: row('CSEG DSEG PSCT DSCT BSCT CSCT COMMON EXTRN EXTERN EXT XREF STKLN .IMPORT .REQUEST .CODE .DATA .BSS .DP',
    'text', 'text', '', 'Belongs to relocatable code, which is not supported.'),
} satisfies Record<string, Directive>;

export type DirectiveId = keyof typeof directives;

const bySpelling = new Map<string, DirectiveId>();
for (const [id, directive] of Object.entries(directives)) {
  for (const spelling of directive.spellings.split(' ')) if (spelling) bySpelling.set(spelling, id as DirectiveId);
}

/** Finds a directive by its upper-case name. */
export function findDirective(name: string, dialect?: Dialect): DirectiveId | undefined {
  const undotted = name[0] === '.' || name[0] === '#' ? name.slice(1) : name;
  return dialect?.directives?.[undotted] ?? bySpelling.get(name) ?? bySpelling.get(undotted);
}
