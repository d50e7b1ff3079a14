        .=      1
        JMP     start
        JMP     serve
        JMP     serve
        .=      X'100
start:  LD      SP,=X'1000
        LD      P2,=X'DF00
        LD      P3,=X'2000
        LD      A,=3
        ST      A,0,P2
        LD      A,=X'95
        ST      A,0,P2
        OR      S,=1
loop:   JSR     store
        BRA     loop
store:  ILD     A,0,P3
        RET
serve:  PUSH    EA
        ILD     A,1,P3
        LD      A,1,P2
        ST      A,1,P2
        POP     EA
        OR      S,=1
        RET
