* The 6801U4 measures the period of the signal on P10 while it makes three
* square waves, on P21, P11 and P12. chipbench.json supplies the signal.
* Watch w[PERIOD], and the Timer under Peripherals.

        CPU     6801U4

P1DDR   EQU     $00
P2DDR   EQU     $01
OCR1    EQU     $0B
TCR1    EQU     $17
TCR2    EQU     $18
TSR     EQU     $19
OCR2    EQU     $1A
OCR3    EQU     $1C
ICR2    EQU     $1E
OCF1    EQU     %00001000       ; flags in TSR
OCF2    EQU     %00010000
OCF3    EQU     %00100000

FIRST   EQU     1000            ; the count at which all three outputs first rise
HALF1   EQU     500             ; cycles from one edge to the next, on P21
HALF2   EQU     750             ; on P11
HALF3   EQU     1250            ; on P12

        ORG     $40
PERIOD  RMB     2               ; cycles between the last two rising edges of P10
LAST    RMB     2               ; the count at the last one

        ORG     $F000
START   LDS     #$FF
        LDD     #0
        STD     PERIOD
        STD     LAST
        LDD     #FIRST
        STD     OCR1
        STD     OCR2
        STD     OCR3
        LDAA    #%11110111      ; all three outputs on and to rise; capture 2 on a rise
        STAA    TCR1
        LDAA    #%00000110      ; P11 and P12 are outputs
        STAA    P1DDR
        LDAA    #%00000010      ; and so is P21
        STAA    P2DDR
        LDAA    #%10111000      ; interrupt on capture 2 and on each compare
        STAA    TCR2
        CLI
IDLE    WAI
        BRA     IDLE

* Reading TSR and then ICR2 clears the request.
*@test a period may span the counter's overflow
*@set w[LAST] = -2000
*@expect w[PERIOD] == (w[LAST] + 2000 & $FFFF)
CAPTURE LDAA    TSR
        LDD     ICR2
        PSHB
        PSHA
        SUBD    LAST
        STD     PERIOD
        PULX
        STX     LAST
        RTI

* The three compares share a vector. This serves one; any other asks again.
COMPARE LDAA    TSR
        BITA    #OCF1
        BNE     WAVE1
        BITA    #OCF2
        BNE     WAVE2
        LDD     OCR3
        ADDD    #HALF3
        STD     OCR3
        LDAA    #%00000100
        BRA     TOGGLE
WAVE2   LDD     OCR2
        ADDD    #HALF2
        STD     OCR2
        LDAA    #%00000010
        BRA     TOGGLE
WAVE1   LDD     OCR1
        ADDD    #HALF1
        STD     OCR1
        LDAA    #%00000001
TOGGLE  EORA    TCR1            ; that output's next level
        STAA    TCR1
        RTI

        ORG     $FFF4
        FDB     COMPARE
        FDB     CAPTURE
        ORG     $FFFE
        FDB     START           ; reset

        END
