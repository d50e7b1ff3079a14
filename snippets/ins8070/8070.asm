; Prints a greeting through a 6850 ACIA. Press F5 to run it.
        CPU     {cpu}

ACIA    EQU     X'DF00          ; control and status, then data
TDRE    EQU     2               ; ready for the next character

        ORG     0
        NOP                     ; the chip starts at address 1
START:  LD      SP,=X'2000
        LD      P3,=ACIA
        LD      A,=X'03         ; reset the ACIA
        ST      A,0,P3
        LD      A,=X'15         ; 8 bits, no parity, clock divided by 16
        ST      A,0,P3
        LD      P2,=HELLO
        JSR     PRINT
DONE:   BRA     DONE            ; the program stops here

; Prints the text at P2, up to a zero byte.
PRINT:  LD      A,0,P3
        AND     A,=TDRE
        BZ      PRINT
        LD      A,@1,P2
        BZ      PRINTED
        ST      A,1,P3
        BRA     PRINT
PRINTED:
        RET

HELLO:  .ASCII  'Hello from the {cpu}!'
        .BYTE   13,10,0
        .END
