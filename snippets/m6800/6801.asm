; Prints a greeting through the on-chip serial port. Press F5 to run it.
        CPU     {cpu}

RMCR    EQU     $10             ; rate and mode
TRCSR   EQU     $11             ; control and status
TDR     EQU     $13             ; the character to send
TE      EQU     %00000010       ; transmitter on
TDRE    EQU     %00100000       ; ready for the next character

        ORG     $F800
START   LDS     #$00FF
        LDAA    #%0101          ; internal clock, a bit every 128 cycles
        STAA    RMCR
        LDAA    #TE
        STAA    TRCSR
        LDX     #HELLO
        BSR     PRINT
DONE    BRA     DONE            ; the program stops here

; Prints the text at X, up to a zero byte.
PRINT   LDAB    TRCSR
        BITB    #TDRE
        BEQ     PRINT
        LDAA    0,X
        BEQ     PRINTED
        STAA    TDR
        INX
        BRA     PRINT
PRINTED RTS

HELLO   FCC     "Hello from the {cpu}!"
        FCB     13,10,0

        ORG     $FFFE           ; the reset vector
        FDB     START
        END
