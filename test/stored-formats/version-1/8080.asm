        org 8
        inr d
        ei
        ret
        org 38h
        push psw
        in 11h
        sta key
        out 11h
        pop psw
        ei
        ret
start:  lxi sp,1000h
        mvi a,3
        out 10h
        mvi a,95h
        out 10h
        lxi h,2000h
        ei
loop:   call store
        in 0
        rrc
        cnc take
        mov a,l
        ani 7
        jnz loop
        hlt
        jmp loop
store:  inr l
        mov m,d
        ret
take:   in 1
        out 1
        ret
key:    db 0
        end start
