; Prints a greeting through the 6850 ACIA of an SWTPC 6800. Press F5 to run it.
        CPU     {cpu}

ACIACS  EQU     $8004           ; control when written, status when read
ACIADA  EQU     $8005
TDRE    EQU     %00000010       ; ready for the next character

        ORG     $0100
START   LDS     #$00FF
        LDAA    #$03            ; reset the ACIA
        STAA    ACIACS
        LDAA    #$15            ; 8 bits, no parity, clock divided by 16
        STAA    ACIACS
        LDX     #HELLO
        BSR     PRINT
DONE    BRA     DONE            ; the program stops here

; Prints the text at X, up to a zero byte.
PRINT   LDAB    ACIACS
        BITB    #TDRE
        BEQ     PRINT
        LDAA    0,X
        BEQ     PRINTED
        STAA    ACIADA
        INX
        BRA     PRINT
PRINTED RTS

HELLO   FCC     "Hello from the {cpu}!"
        FCB     13,10,0
        END     START
