; For ever: adds to each byte of a buffer, and folds the bytes into a checksum.
count   =       X'FFC0
sum     =       X'FFC2

        .=      1
start:  LD      SP,=X'8000
round:  LD      P2,=X'2000
next:   LD      A,0,P2
        ADD     A,=3
        ST      A,@1,P2
        JSR     fold
        DLD     A,count
        BNZ     next
        BRA     round

fold:   PUSH    EA
        ADD     EA,sum
        BP      keep
        XCH     A,E
keep:   ST      EA,sum
        POP     EA
        RET
