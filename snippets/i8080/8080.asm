; Prints a greeting through CP/M. Press F5 to run it.
        CPU     {cpu}

BDOS    EQU     5
CONOUT  EQU     2               ; the BDOS function that prints E

        ORG     100H
START:  LXI     SP,STACK
        LXI     H,HELLO
        CALL    PRINT
        JMP     0               ; back to CP/M, which ends the run

; Prints the text at HL, up to a zero byte.
PRINT:  MOV     A,M
        ORA     A
        RZ
        PUSH    H
        MOV     E,A
        MVI     C,CONOUT
        CALL    BDOS
        POP     H
        INX     H
        JMP     PRINT

HELLO:  DB      'Hello from the {cpu}!',13,10,0
        DS      64
STACK:
        END     START
