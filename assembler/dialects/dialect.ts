import type { DirectiveId } from './directives';

/**
 * How one assembler reads source. Every dialect accepts any notation that has only one possible meaning, so these
 * options cover just the points on which assemblers disagree.
 */
export interface Dialect {
  readonly id: string;
  readonly title: string;

  /** Stands between two statements on a line. */
  readonly separator?: string;
  readonly separatorEndsComment: boolean;
  /** The operand ends at the first blank, and the rest of the line is comment. */
  readonly unmarkedComments: boolean;
  /** `column`: a word in column 1 is a label. `free`: unless it is an operation. `anywhere`: a lone indented word too. */
  readonly labels: 'column' | 'free' | 'anywhere';
  /** What may follow a leading `*` to make the line set the origin rather than be a comment. */
  readonly starOrigin: readonly string[];
  /** A quote takes one character and needs no closing quote. */
  readonly openQuotes: boolean;
  readonly backslashEscapes: boolean;
  /** `<` and `>` before an address take its low and high byte, and do not choose its size. */
  readonly anglesPickBytes?: boolean;

  /** Names that differ in case are distinct. A name that is not defined as written may still match in another case. */
  readonly caseSensitive: boolean;
  /** `ignored` inside names and numbers, or a `letter` that may also begin a name. */
  readonly dollar: 'ignored' | 'letter' | 'hex';
  /** A name that is not defined matches one that agrees in this many characters. */
  readonly significantLength?: number;
  /** Names with this prefix belong to the stretch between two ordinary labels, or two scope directives. */
  readonly locals?: { readonly prefix: string; readonly boundary: 'label' | 'directive' };
  /** `+`, `-` and `/` are labels. */
  readonly namelessLabels: boolean;
  /** Registers and mnemonics may stand in expressions. */
  readonly reservedValues: boolean;

  readonly precedence: 'c' | 'intel' | 'microsoft' | 'left-to-right';
  /** Arithmetic is unsigned and wraps at 16 bits, and true is all ones. */
  readonly wordArithmetic: boolean;
  /** A word whose high byte is all ones fits in a byte. */
  readonly negativeWordsFitBytes: boolean;
  readonly leadingZeroOctal: boolean;
  /** `@17` is a number, not a name. */
  readonly atOctal: boolean;
  /** In `'AB'` as a number, A is the low byte. */
  readonly firstCharacterLow: boolean;
  /** In a list of data, the location counter is that of the item, not of the line. */
  readonly locationMovesInLine: boolean;
  /** IF tests only bit 0. */
  readonly lowBitConditions: boolean;
  /** An operand that is defined further down may still get a short encoding. */
  readonly shortensForward: boolean;

  /** `&` next to a macro parameter always joins, and is never the AND operator. */
  readonly ampersandJoins: boolean;
  /** In a macro's argument, takes any special meaning from the next character. */
  readonly argumentEscape?: string;
  /** The digit in `\1` that stands for a macro's first argument. */
  readonly firstArgument: 0 | 1;
  /** Which labels in a macro's body are local to the expansion without being declared so. */
  readonly macroLocals: 'none' | 'dotted' | 'all';
  /** The end of a body ends any IF left open in it, and IRPC makes one round even for no text. Libraries rely on both. */
  readonly lenientMacros?: boolean;
  /** ALIGN stores zeros in the gap. */
  readonly alignFills?: boolean;
  /** A label on an ORG line gets the new address. */
  readonly labelFollowsOrigin: boolean;
  /** Upper-case names that have a value unless the source defines them. */
  readonly constants?: Readonly<Record<string, number>>;
  /** What .FILL stores if it is given no value. */
  readonly fillByte: number;
  readonly sectionAlignment: number;
  /** Lower-case names of the maker's include files whose contents are predefined, so that they may be missing. */
  readonly builtInFiles?: readonly string[];

  /** Spellings, without their dot, that have another meaning here than in the common table. */
  readonly directives?: Readonly<Record<string, DirectiveId>>;
  /** The directives that its own manual uses, as offered in completion. */
  readonly vocabulary: string;
  /** For a chip maker's dialect: directives that point to its family, where the mnemonics leave that open. */
  readonly ownDirectives?: readonly string[];
  /** Detection considers it only where a clue points to it in particular. */
  readonly needsOwnClue?: boolean;
  /** How another assembler that takes the same source differs, for a warning where that matters. */
  readonly lookAlike?: Partial<Dialect>;
  /** Some operands select another addressing mode than in the maker's dialect. */
  readonly hasOwnAddressing?: boolean;
  /** For an assembler that imitates each chip maker's notation: changes, by the id of the maker's dialect. */
  readonly withMaker?: Readonly<Record<string, Partial<Dialect>>>;
}
