; The primes below 100, by the sieve of Eratosthenes, for CP/M.
; Set a breakpoint in STRIKE, press F5, and watch FLAGS in the Memory pane.

BDOS    EQU     5
CONOUT  EQU     2               ; BDOS function: print the character in E
PRINT   EQU     9               ; BDOS function: print from DE up to a $
LIMIT   EQU     100

        ORG     100H

;@test prints the primes below 100
;@expect output startswith "Primes: 2 3 5 7 11 13 " && output endswith " 83 89 97"
START:  LXI     SP,STACK
        LXI     D,BANNER
        MVI     C,PRINT
        CALL    BDOS
        CALL    CLEAR
        MVI     C,2             ; the candidate
NEXT:   MVI     B,0
        LXI     H,FLAGS
        DAD     B
        MOV     A,M
        ORA     A
        JNZ     SKIP            ; struck out by a smaller prime
        MOV     A,C
        CALL    SHOW
        CALL    STRIKE
SKIP:   INR     C
        MOV     A,C
        CPI     LIMIT
        JC      NEXT
        JMP     0               ; back to CP/M

; Marks every number as not yet struck out.
CLEAR:  LXI     H,FLAGS
        MVI     B,LIMIT
CLEAR1: MVI     M,0
        INX     H
        DCR     B
        JNZ     CLEAR1
        RET

; Strikes out the multiples of the prime in BC, noting the prime in each.
;@test strikes out the multiples of 7, but not 7
;@set BC = 7
;@expect [FLAGS+7] == 0 && [FLAGS+14] == 7 && [FLAGS+98] == 7
STRIKE: LXI     H,FLAGS
        DAD     B
        MOV     A,C
STRIK1: ADD     C
        CPI     LIMIT
        RNC
        DAD     B
        MOV     M,C
        JMP     STRIK1

; Splits A, which is below 100, into tens in D and units in E.
;@test splits 42
;@set A = 42
;@expect D == 4 && E == 2
DIGITS: MVI     D,-1
DIGIT1: INR     D
        SUI     10
        JNC     DIGIT1
        ADI     10              ;@assert A < 10
        MOV     E,A
        RET

; Prints a space and then A in decimal.
;@test shows no leading zero
;@set A = 7
;@expect output == " 7"
SHOW:   CALL    DIGITS
        MVI     A,' '
        CALL    PUTCH
        MOV     A,D
        ADI     '0'
        CPI     '0'
        CNZ     PUTCH           ; no leading zero
        MOV     A,E
        ADI     '0'
        JMP     PUTCH

; Prints the character in A, keeping BC and DE.
PUTCH:  PUSH    B
        PUSH    D
        MOV     E,A
        MVI     C,CONOUT
        CALL    BDOS
        POP     D
        POP     B
        RET

BANNER: DB      'Primes:$'
FLAGS:  DS      LIMIT
        DS      32
STACK:

        END     START
