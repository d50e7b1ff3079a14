; For ever: a recursive Fibonacci number and a pass over a buffer, from paged DRAM that the VPU refreshes.
        .org    0x10
        .opt    vpu
        ld      #1527, g7
refresh_loop::
        refresh
        refresh
        delay   g7
        jump    refresh_loop

        .opt    mpu
        .org    0x1000
start:: push    #0
        sto     [misca]
        pop
        push    #0x4444
        sto     [mgds]
        pop
        push    #0x4830
        sto     [mg0casbt]
        pop
        push    #(5 << 9) | (2 << 5) | (1 << 1)
        sto     [mg0rasbt]
        sto     [vpureset]
        pop

round:: push    #12
        call    fibonacci
        push    #0x10000
        pop     x
        push    #512
        pop     ct
stir::  push
        shl     #1
        push    #3
        add
        ld      [x]
        xor
        st      [x++]
        dbr     stir
        pop
        br      round

; ( n -- fibonacci )
fibonacci::
        push
        push    #2
        sub
        .quad   2
        skipnn
        ret
larger::
        dec     #1
        push
        call    fibonacci
        xcg
        dec     #1
        call    fibonacci
        add
        ret
