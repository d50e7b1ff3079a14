* For ever: adds to each byte of a buffer, and folds the bytes into a checksum.
SUM     EQU     $1F00

        ORG     $1000
START   LDS     #$7FFF
ROUND   LDX     #$2000
NEXT    LDAA    0,X
        ADDA    #3
        STAA    0,X
        BSR     FOLD
        INX
        CPX     #$2100
        BNE     NEXT
        BRA     ROUND

FOLD    PSHA
        ADDA    SUM+1
        STAA    SUM+1
        BCC     ROTATE
        INC     SUM
ROTATE  ROLB
        EORB    SUM
        PULA
        RTS

        ORG     $FFFE
        FDB     START
        END
