; The squares of 1 to 12, with the INS8070's multiply and divide.
; Set a breakpoint in square, press F5, and watch EA, T and the stack.

        CPU     8070

ACIA    =       X'DF00          ; the terminal's 6850: status, then data
CANSEND =       2
LAST    =       12
PUTCHAR =       0               ; CALL vectors
EXIT    =       15

        .=      X'FFC0          ; on-chip RAM, which is on the direct page
number: .=      .+1

        .=      1               ; the first fetch after reset
        JMP     start

        .=      X'20+2*PUTCHAR
        .ADDR   send
        .=      X'20+2*EXIT
        .DBYTE  0               ; on this board, a zero vector ends the run

        .=      X'100
start:  LD      P2,=ACIA
        LD      A,=X'03         ; reset the 6850
        ST      A,0,P2
        LD      A,=X'15         ; 8 bits, no parity
        ST      A,0,P2
        LD      A,=0
        ST      A,number
next:   ILD     A,number
        JSR     square
        JSR     decimal
        LD      A,=' '
        CALL    PUTCHAR
        LD      A,number
        XOR     A,=LAST
        BNZ     next
        CALL    EXIT

; Leaves the square of A in EA.
;@test squares 200
;@set A = 200
;@expect EA == 40000
square: XCH     A,E
        LD      A,=0
        XCH     A,E
        LD      T,EA
        MPY     EA,T
        LD      EA,T            ; the low word of the product
        RET

; Prints EA in decimal, calling itself for all but the last digit.
;@test prints a number of five digits
;@after next
;@set EA = 12345
;@expect output == "12345"
decimal:
        PUSH    EA
        LD      T,=10
        DIV     EA,T
        PUSH    EA
        OR      A,E
        BZ      units
        LD      EA,0,SP
        JSR     decimal
units:  POP     EA
        LD      T,=-10&X'FF     ; DIV promises no remainder, so multiply back
        MPY     EA,T
        LD      EA,T
        ADD     A,0,SP
        ADD     A,='0'
        CALL    PUTCHAR
        POP     EA
        RET

; Sends A to the terminal.
send:   PLI     P2,=ACIA
        LD      E,A
busy:   LD      A,0,P2
        AND     A,=CANSEND
        BZ      busy
        LD      A,E
        ST      A,1,P2
        POP     P2
        RET
