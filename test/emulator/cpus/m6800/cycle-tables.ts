/**
 * The makers' cycle-by-cycle tables, after the opcode fetch that begins every row. A cycle is its address, with `=`
 * after it for a write. In the 6800's table (MC6802 data sheet, table 8), brackets mean that VMA is low. In the 6801's
 * (MC6803E data sheet, table 14), they mark a cycle that the TR4720 analyser's manual lists as not sampled.
 *
 * `op` is the opcode's address, `ea` the operand's address or the target, `x~ea` X plus the offset without carry, and
 * `op~ea` the target's low byte under the opcode's high byte.
 */
type Table = Record<string, [mnemonics: string, cycles: string][]>;

const both = (stems: string) => stems.replace(/\w+/g, '$&A $&B');
const BYTE_READS = both('ADC ADD AND BIT CMP EOR LDA ORA SBC SUB');
const MODIFIERS = 'ASL ASR CLR COM DEC INC LSR NEG ROL ROR';
const TWO_CYCLES = `${both(`${MODIFIERS} TST`)} ABA CBA CLC CLI CLV DAA NOP SBA SEC SEI SEV TAB TAP TBA TPA`;
const BRANCHES = 'BCC BCS BEQ BGE BGT BHI BLE BLS BLT BMI BNE BPL BRA BVC BVS';
const STACKING = 'sp= sp-1= sp-2= sp-3= sp-4= sp-5= sp-6=';
const UNSTACKING = 'sp+1 sp+2 sp+3 sp+4 sp+5 sp+6 sp+7';

export const TABLE_6800: Table = {
  immediate: [
    [BYTE_READS, 'op+1'],
    ['CPX LDS LDX', 'op+1 op+2'],
  ],
  direct: [
    [BYTE_READS, 'op+1 ea'],
    ['CPX LDS LDX', 'op+1 ea ea+1'],
    ['STAA STAB', 'op+1 (ea) ea='],
    ['STS STX', 'op+1 (ea) ea= ea+1='],
  ],
  indexed: [
    ['JMP', 'op+1 (x) (x~ea)'],
    [BYTE_READS, 'op+1 (x) (x~ea) ea'],
    ['CPX LDS LDX', 'op+1 (x) (x~ea) ea ea+1'],
    ['STAA STAB', 'op+1 (x) (x~ea) (ea) ea='],
    [MODIFIERS, 'op+1 (x) (x~ea) ea (ea) ea='],
    ['TST', 'op+1 (x) (x~ea) ea (ea) (ea=)'],
    ['STS STX', 'op+1 (x) (x~ea) (ea) ea= ea+1='],
    ['JSR', 'op+1 (x) sp= sp-1= (sp-2) (x) (x~ea)'],
  ],
  extended: [
    ['JMP', 'op+1 op+2'],
    [BYTE_READS, 'op+1 op+2 ea'],
    ['CPX LDS LDX', 'op+1 op+2 ea ea+1'],
    ['STAA STAB', 'op+1 op+2 (ea) ea='],
    [MODIFIERS, 'op+1 op+2 ea (ea) ea='],
    ['TST', 'op+1 op+2 ea (ea) (ea=)'],
    ['STS STX', 'op+1 op+2 (ea) ea= ea+1='],
    ['JSR', 'op+1 op+2 ea sp= sp-1= (sp-2) (op+2) op+2'],
  ],
  inherent: [
    [TWO_CYCLES, 'op+1'],
    ['DES', 'op+1 (sp) (sp-1)'],
    ['INS TSX', 'op+1 (sp) (sp+1)'],
    ['DEX TXS', 'op+1 (x) (x-1)'],
    ['INX', 'op+1 (x) (x+1)'],
    ['PSHA PSHB', 'op+1 sp= (sp-1)'],
    ['PULA PULB', 'op+1 (sp) sp+1'],
    ['RTS', 'op+1 (sp) sp+1 sp+2'],
    ['WAI', `op+1 ${STACKING}`],
    ['RTI', `op+1 (sp) ${UNSTACKING}`],
    ['SWI', `op+1 ${STACKING} (sp-7) top-5 top-4`],
  ],
  relative: [
    [BRANCHES, 'op+1 (op+2) (ea)'],
    ['BSR', 'op+1 (op+2) sp= sp-1= (sp-2) (op+2) (op~ea)'],
  ],
};

export const TABLE_6801: Table = {
  immediate: [
    [BYTE_READS, 'op+1'],
    ['LDS LDX LDD', 'op+1 op+2'],
    ['CPX SUBD ADDD', 'op+1 op+2 (top)'],
  ],
  direct: [
    [BYTE_READS, 'op+1 ea'],
    ['STAA STAB', 'op+1 ea='],
    ['LDS LDX LDD', 'op+1 ea ea+1'],
    ['STS STX STD', 'op+1 ea= ea+1='],
    ['CPX SUBD ADDD', 'op+1 ea ea+1 (top)'],
    ['JSR', '(op+1) ea sp= sp-1='],
  ],
  extended: [
    ['JMP', 'op+1 op+2'],
    [BYTE_READS, 'op+1 op+2 ea'],
    ['STAA STAB', 'op+1 op+2 ea='],
    ['LDS LDX LDD', 'op+1 op+2 ea ea+1'],
    ['STS STX STD', 'op+1 op+2 ea= ea+1='],
    [MODIFIERS, 'op+1 op+2 ea (top) ea='],
    ['TST', 'op+1 op+2 ea (top) (top)'],
    ['CPX SUBD ADDD', 'op+1 op+2 ea ea+1 (top)'],
    ['JSR', 'op+1 op+2 (ea) sp= sp-1='],
  ],
  indexed: [
    ['JMP', 'op+1 (top)'],
    [BYTE_READS, 'op+1 (top) ea'],
    ['STAA STAB', 'op+1 (top) ea='],
    ['LDS LDX LDD', 'op+1 (top) ea ea+1'],
    ['STS STX STD', 'op+1 (top) ea= ea+1='],
    [MODIFIERS, 'op+1 (top) ea (top) ea='],
    ['TST', 'op+1 (top) ea (top) (top)'],
    ['CPX SUBD ADDD', 'op+1 (top) ea ea+1 (top)'],
    ['JSR', 'op+1 (top) ea sp= sp-1='],
  ],
  inherent: [
    [TWO_CYCLES, '(op+1)'],
    ['ABX ASLD LSRD INX DEX TXS', '(op+1) (top)'],
    ['DES INS TSX', '(op+1) (sp)'],
    ['PSHA PSHB', '(op+1) sp='],
    ['PULA PULB', '(op+1) (sp) sp+1'],
    ['PSHX', '(op+1) sp= sp-1='],
    ['PULX RTS', '(op+1) (sp) sp+1 sp+2'],
    ['WAI', `(op+1) ${STACKING}`],
    ['MUL', `(op+1)${' (top)'.repeat(8)}`],
    ['RTI', `(op+1) (sp) ${UNSTACKING}`],
    ['SWI', `(op+1) ${STACKING} (sp-7) top-5 top-4`],
  ],
  relative: [
    [`${BRANCHES} BRN`, 'op+1 (top)'],
    ['BSR', 'op+1 (top) (ea) sp= sp-1='],
  ],
};
