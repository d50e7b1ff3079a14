/** For each family, a program that keeps timers, interrupts, calls and console input at work for ever. */
import { readFileSync } from 'node:fs';
import type { Part } from '../../../isa/family';
import type { LaunchAttributes } from '../../../debug-adapter/custom-requests';

export interface BusyProgram {
  source: string;
  launch: Partial<LaunchAttributes>;
}

const I8080 = `
        org 8
        inr d
        ei
        ret
        org 38h
        push psw
        in 11h
        sta key
        out 11h
        pop psw
        ei
        ret
start:  lxi sp,1000h
        mvi a,3
        out 10h
        mvi a,95h
        out 10h
        lxi h,2000h
        ei
loop:   call store
        in 0
        rrc
        cnc take
        mov a,l
        ani 7
        jnz loop
        hlt
        jmp loop
store:  inr l
        mov m,d
        ret
take:   in 1
        out 1
        ret
key:    db 0
        end start`;

const motorola = (setUp: string, serve: string) => `
        org $200
start   lds #$1ff
${setUp}
        cli
loop    bsr store
        andb #7
        bne loop
        wai
        bra loop
store   incb
        stab $300
        rts
serve   inc $301
${serve}
        rti
        org $fff0
        fdb serve,serve,serve,serve,serve,serve,serve,start`;

const M6800 = motorola(
  ' ldaa #3\n staa $8004\n ldaa #$95\n staa $8004',
  ' ldaa $8004\n asra\n bcc *+8\n ldaa $8005\n staa $8005',
);
const M6801 = motorola(
  ' ldaa #4\n staa $10\n ldaa #$1a\n staa $11\n ldd #150\n std $0b\n ldaa #9\n staa $08',
  ' ldaa $08\n ldd $09\n addd #150\n std $0b\n ldaa $11\n bpl *+6\n ldaa $12\n staa $13',
);

const INS8070 = `
        .=      1
        JMP     start
        JMP     serve
        JMP     serve
        .=      X'100
start:  LD      SP,=X'1000
        LD      P2,=X'DF00
        LD      P3,=X'2000
        LD      A,=3
        ST      A,0,P2
        LD      A,=X'95
        ST      A,0,P2
        OR      S,=1
loop:   JSR     store
        BRA     loop
store:  ILD     A,0,P3
        RET
serve:  PUSH    EA
        ILD     A,1,P3
        LD      A,1,P2
        ST      A,1,P2
        POP     EA
        OR      S,=1
        RET`;

export function busyProgram(part: Part): BusyProgram {
  const pulses = (pin: string) => [{ pin, at: 90, period: 211, width: 25 }];
  switch (part.family.id) {
    case 'i8080':
      return { source: I8080, launch: { board: 'altair', stimulus: pulses('VI1') } };
    case 'm6800':
      if (part.modes) return { source: M6801, launch: { board: 'bare', mode: 2, stimulus: pulses('IRQ') } };
      return { source: M6800, launch: { board: 'acia', stimulus: pulses('IRQ') } };
    case 'ins8070':
      return { source: INS8070, launch: { board: 'ins8070-acia', stimulus: pulses('SB') } };
    case 'psc1000':
      return { source: readFileSync('examples/psc1000/boot-serial.asm', 'utf8'), launch: { stimulus: pulses('IN1') } };
    default:
      throw new Error(`write a busy program for ${part.family.id}`);
  }
}

export const BUSY_PROJECT = JSON.stringify({
  version: 1,
  boards: {
    acia: {
      memory: [{ type: 'ram', start: 0, end: 0xffff }],
      devices: [{ type: 'acia6850', address: 0x8004, console: true, pins: { IRQ: 'IRQ' } }],
    },
  },
});
