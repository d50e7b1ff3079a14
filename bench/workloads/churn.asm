; For ever: changes a byte in every 256 of memory, so that no checkpoint can share anything with the last.
        ORG     0
START:  LXI     H,80H
NEXT:   INX     D
        MOV     A,D
        ADD     E
        ADD     M
        MOV     M,A
        INR     H
        JMP     NEXT
        END     START
