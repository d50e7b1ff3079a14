import type { Family, Part } from '../isa/family';
import { findPart } from '../isa/registry';

interface ForeignProcessor {
  readonly title: string;
  /** The dialect of the maker whose source it is mistaken for. */
  readonly resembles: string;
  readonly mnemonics: ReadonlySet<string>;
}

function foreign(title: string, resembles: string, mnemonics: string): ForeignProcessor {
  return { title, resembles, mnemonics: new Set(mnemonics.split(' ')) };
}

/** Relatives that are not supported, by the mnemonics that give them away. */
const foreignProcessors: readonly ForeignProcessor[] = [
  foreign(
    'Z80',
    'intel',
    'LD JR DJNZ EX EXX LDIR LDDR LDI LDD CPIR CPDR CPD INI INIR IND INDR OUTI OTIR OUTD OTDR RETI RETN IM BIT RES ' +
      'SBC CPL CCF SCF NEG RLCA RRCA RLA RRA RL RR SLA SRA SRL RLD RRD HALT INC DEC AND OR XOR',
  ),
  foreign('8085', 'intel', 'RIM SIM DSUB ARHL RDEL LDHI LDSI RSTV SHLX LHLX JNK JK'),
  foreign(
    '6809',
    'motorola',
    'LEAX LEAY LEAS LEAU PSHS PULS PSHU PULU TFR EXG LDB STB LDU STU CMPX CMPY CMPU CMPS CMPD ANDCC ORCC CWAI SEX SYNC ' +
      'SWI2 SWI3 SETDP LBRA LBRN LBSR LBEQ LBNE LBCC LBCS LBHI LBLS LBHS LBLO LBGE LBGT LBLE LBLT LBMI LBPL LBVC LBVS',
  ),
  foreign('6301', 'motorola', 'AIM OIM EIM TIM XGDX SLP'),
  foreign('68HC11', 'motorola', 'BSET BCLR BRSET BRCLR IDIV FDIV XGDY ABY PSHY PULY TSY TYS CPD STOP'),
  foreign('6809 or 68HC11', 'motorola', 'LDY STY'),
  foreign('6502', 'motorola', 'TAX TAY TXA TYA PHA PLA PHP PLP CLD SED BRK'),
  foreign(
    'SC/MP',
    'national',
    'XPAL XPAH XPPC XAE LDI LDE ANI ORI XRI ADI CAI CAD DAD DAI CCL SCL CSA CAS DLY IEN DINT',
  ),
];

/** The unsupported processor that has this upper-case mnemonic, which the family itself lacks. */
export function foreignProcessorOf(mnemonic: string, family: Family): string | undefined {
  return foreignProcessors.find(
    ({ resembles, mnemonics }) => resembles === family.dialects[0] && mnemonics.has(mnemonic),
  )?.title;
}

/** Unsupported processors that only add to the instructions of a supported one, and change their timing. */
const forerunners = new Map([
  ['8085', '8080'],
  ['6301', '6801'],
  ['6303', '6803'],
]);

/** The part that gives the same bytes as the one named, for source that keeps to the instructions of both. */
export function forerunnerOf(name: string): Part | undefined {
  const id = forerunners.get(name.replace(/^(?:i|hd)/i, ''));
  return id === undefined ? undefined : findPart(id);
}
