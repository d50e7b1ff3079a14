; For ever: a CRC-16 of a buffer, which is then stirred with the result.
        ORG     100H
START:  LXI     SP,8000H
ROUND:  LXI     H,2000H
        MVI     C,0
NEXT:   MOV     A,M
        CALL    CRC
        MOV     M,E
        INX     H
        DCR     C
        JNZ     NEXT
        INX     D
        JMP     ROUND

; Folds the byte in A into DE.
CRC:    PUSH    H
        XRA     D
        MOV     H,A
        MOV     L,E
        MVI     B,8
SHIFT:  DAD     H
        JNC     KEEP
        MOV     A,H
        XRI     10H
        MOV     H,A
        MOV     A,L
        XRI     21H
        MOV     L,A
KEEP:   DCR     B
        JNZ     SHIFT
        XCHG
        POP     H
        RET
        END     START
