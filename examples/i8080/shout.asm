; Echoes what you type in capitals, from an interrupt, on an Altair's 88-2SIO.
; Press F5 and type in the terminal. A full stop ends the program.

STATUS  EQU     10H             ; the 6850's status and control port
DATA    EQU     11H
CANSEND EQU     2

        ORG     0
        JMP     START

        ORG     38H             ; the card interrupts with RST 7
        JMP     ONKEY

        ORG     40H
;@test echoes in capitals, up to a full stop
;@input "Hi there."
;@expect output == "HI THERE."
START:  LXI     SP,STACK
        XRA     A
        STA     LASTKEY
        MVI     A,03H           ; reset the 6850
        OUT     STATUS
        MVI     A,95H           ; 8 bits, no parity, interrupt on a key
        OUT     STATUS
SLEEP:  EI
        HLT
        LDA     LASTKEY
        CPI     '.'
        JNZ     SLEEP
        DI
        HLT

ONKEY:  PUSH    PSW
        IN      DATA
        STA     LASTKEY
        CALL    UPPER
        CALL    SEND
        POP     PSW
        RET                     ; the main loop enables interrupts again

; Turns a lower-case letter in A into a capital.
;@test makes z a capital
;@set A = 'z'
;@expect A == 'Z'
;@test leaves the character after z alone
;@set A = '{'
;@expect A == '{'
UPPER:  CPI     'a'
        RC
        CPI     'z'+1
        RNC
        SUI     'a'-'A'
        RET

; Sends A when the port is ready.
SEND:   PUSH    PSW
SEND1:  IN      STATUS
        ANI     CANSEND
        JZ      SEND1
        POP     PSW
        OUT     DATA
        RET

LASTKEY: DS     1
        DS      16
STACK:

        END
