* A 1 kHz square wave on P21, from the 6803's timer.
* The timer itself moves the pin, so each edge falls on its exact cycle however
* late the interrupt is served. The handler only sets up the next edge.

        CPU     6803

P2DDR   EQU     $01
TCSR    EQU     $08
OCR     EQU     $0B
OLVL    EQU     %00000001       ; the level that P21 takes at the next match
EOCI    EQU     %00001000       ; interrupt on a match

FIRST   EQU     1000            ; the count at the first edge
HALF    EQU     500             ; cycles from one edge to the next

        ORG     $F000
START   LDS     #$FF
        LDAA    #%00000010      ; as an output, P21 belongs to the timer
        STAA    P2DDR
        LDD     #FIRST
        STD     OCR
        LDAA    #EOCI+OLVL
        STAA    TCSR
        CLI
IDLE    WAI
        BRA     IDLE

* Reading TCSR and then writing OCR clears the request.
*@test the next edge is half a period on
*@set w[OCR] = 1000
*@expect w[OCR] == 1500 && cycles < 40
MATCH   LDAA    TCSR
        EORA    #OLVL
        STAA    TCSR
        LDD     OCR
        ADDD    #HALF
        STD     OCR
        RTI

        ORG     $FFF4
        FDB     MATCH           ; output compare
        ORG     $FFFE
        FDB     START           ; reset

        END
