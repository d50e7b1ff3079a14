* Echoes the terminal through the 6803's serial port, all under interrupts.
* Press F5 and type. Received bytes wait in a ring until the transmitter is free.

        CPU     6803

RMCR    EQU     $10
TRCSR   EQU     $11
RDR     EQU     $12
TDR     EQU     $13
TE      EQU     %00000010       ; transmit
TIE     EQU     %00000100       ; interrupt when TDR is free
RE      EQU     %00001000       ; receive
RIE     EQU     %00010000       ; interrupt on a byte or an error
TDRE    EQU     %00100000
ORFE    EQU     %01000000
RDRF    EQU     %10000000

CR      EQU     $0D
LF      EQU     $0A
SIZE    EQU     64              ; of the ring: a power of two

        ORG     $80
HEAD    RMB     1               ; where the next byte goes in
TAIL    RMB     1               ; where the next byte comes out
RING    RMB     SIZE

        ORG     $F000
START   LDS     #$FF
        CLR     HEAD
        CLR     TAIL
        LDAA    #%00000101      ; NRZ, 128 cycles a bit
        STAA    RMCR
        LDAA    #RIE+RE+TE
        STAA    TRCSR
        CLI
IDLE    WAI
        BRA     IDLE

* One vector serves both directions. Each flag clears only after a read of TRCSR.
SERIAL  LDAB    TRCSR
        BITB    #RDRF+ORFE
        BEQ     SEND
        LDAA    RDR
        BITB    #RDRF
        BEQ     SEND            ; a framing error: drop the byte
        BSR     QUEUE
        CMPA    #CR
        BNE     SEND
        LDAA    #LF
        BSR     QUEUE

SEND    LDAB    TAIL
        CMPB    HEAD
        BEQ     EMPTY
        LDAA    TRCSR
        BITA    #TDRE
        BEQ     MORE
        BSR     SLOT
        STAB    TAIL
        LDAA    0,X
        STAA    TDR
MORE    LDAA    #RIE+RE+TIE+TE  ; come back when TDR is free
        STAA    TRCSR
        RTI
EMPTY   LDAA    #RIE+RE+TE
        STAA    TRCSR
        RTI

* Puts A in the ring, unless that is full.
*@test a full ring drops the byte
*@set [HEAD] = 4, [TAIL] = 5, A = '!'
*@expect [HEAD] == 4 && [RING+4] == 0
QUEUE   LDAB    HEAD
        BSR     SLOT
        CMPB    TAIL
        BEQ     FULL
        STAA    0,X
        STAB    HEAD
FULL    RTS

* Points X at slot B of the ring, and moves B on to the next.
*@test the last slot leads to the first
*@set B = SIZE-1
*@expect X == RING+SIZE-1 && B == 0
SLOT    LDX     #RING
        ABX
        INCB
        ANDB    #SIZE-1
        RTS

        ORG     $FFF0
        FDB     SERIAL
        ORG     $FFFE
        FDB     START           ; reset

        END
