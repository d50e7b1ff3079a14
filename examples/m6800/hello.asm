* Greets the terminal, then counts down from 9.
* Set a breakpoint in PUTC and press F5: the call stack shows who called it.

        CPU     6800

ACIAS   EQU     $8004           ; the swtpc board's 6850: status and control
ACIAD   EQU     $8005           ; and its data
TDRE    EQU     %00000010       ; status: ready to send
CR      EQU     $0D
LF      EQU     $0A

        ORG     $0100
*@test greets and counts down
*@expect output == "Hello from the 6800\r\n9876543210\r\n"
START   LDS     #$7FFF
        LDAA    #$03            ; reset the 6850
        STAA    ACIAS
        LDAA    #$15            ; 8 data bits, 1 stop bit, clock / 16
        STAA    ACIAS

        LDX     #HELLO
        BSR     PUTS
        LDAA    #'9'
COUNT   BSR     PUTC
        DECA
        CMPA    #'0'
        BGE     COUNT
        LDX     #NEWLINE
        BSR     PUTS
DONE    BRA     DONE            ; nothing can interrupt this, so the run ends

* Prints the string at X, up to a zero byte.
*@test stops at the zero byte
*@after COUNT
*@set [$2000] = "ab", 0, "c", X = $2000
*@expect output == "ab" && X == $2002
PUTS    LDAA    0,X
        BEQ     PUTS9
        BSR     PUTC
        INX
        BRA     PUTS
PUTS9   RTS

* Prints the character in A. Changes B.
PUTC    LDAB    ACIAS
        BITB    #TDRE
        BEQ     PUTC
        STAA    ACIAD
        RTS

HELLO   FCC     "Hello from the 6800"
NEWLINE FCB     CR,LF,0

        END     START
