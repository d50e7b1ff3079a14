; Boots from a byte-wide ROM, as the chip does after reset, and prints a line at 115200 baud on OUT0.
; The VPU times the bits. After each character it interrupts the MPU, which hands it the next.
; Press F5: the MPU and the VPU are two threads, and each takes breakpoints.

        .cpu    psc1000

clocks_per_bit = 50000000 / 115200
bit_overhead = 34               ; a bit's instructions and two fetches: 4 + 14 + 16
tx      = 0                     ; the output bit
sent    = 3                     ; the VPU's interrupt
go      = 7                     ; two input bits, which the MPU clears to signal the VPU
stop    = 6

; The VPU cannot test data, but it can count: a register that holds 1 is a zero bit, and 2 is a one.
        .macro  send_bit register
        .local  one, end
        dskipz  register
        jump    one
        outf    tx
        delay   g2
        jump    end
one::   outt    tx
        delay   g1
        jump    end
end::
        .endm

; ( bits -- bits/2 )
        .macro  give_bit register
        push
        and     #1
        inc     #1
        pop     register
        shr     #1
        .endm

        .macro  configure name, value
        push    #value
        sto     [name]
        pop
        .endm

        .org    0x80000000
        .long   boot_only       ; the signature of a ROM that is selected by A31

        .opt    vpu
vpu_reset::
        jump    vpu_start

        .opt    mpu
mpu_reset::
        br      mpu_start

; ---- The VPU. It runs first, and the MPU gets the bus only while it delays.

        .opt    vpu
vpu_start::
        ld      #clocks_per_bit - bit_overhead, g1
        ld      #clocks_per_bit - bit_overhead + 1, g2
        ld      #1000, g3       ; at reset, the MPU needs 287 clocks for one fetch
wait::  delay   g3
        tskipz  stop
        jump    check
finished::
        delay   g3
        jump    finished
check:: tskipz  go
        jump    wait

start_bit::
        outf    tx
        delay   g1
        jump    data_bits
data_bits::
        send_bit g8
        send_bit g9
        send_bit g10
        send_bit g11
        send_bit g12
        send_bit g13
        send_bit g14
        send_bit g15
        jump    stop_bit        ; takes as long as choosing a bit would
stop_bit::
        outt    tx
        int     sent
        jump    wait

; ---- The MPU.

        .opt    mpu
mpu_start::
        push.l  #0x2200 - 8     ; stacks first
        pop     sa
        push.l  #0x3200 - 8
        pop     la

        ; Memory group 1 is the ROM: 3 clocks for each byte. A31 chooses it.
        configure mg1ebt, 0
        configure mg1casbt, 2 << mgbtcast_pos
        configure mg1rasbt, 2 << mgbtrast_pos
        configure misca, msras31d | mshacd
        configure msgsm, 0x8000
        ; Group 0 is cell-wide SRAM: 2 clocks for each cell.
        configure mg0ebt, 0
        configure mg0casbt, 1 << mgbtcast_pos
        configure mg0rasbt, 2 << mgbtrast_pos
        configure miscb, mg1bw | pkgio

        ; A vector is one cell of RAM, too far from the ROM for a branch, so it goes through g7.
        push    #on_sent
        pop     g7
        ld      [#vector]
        st      [#0x100 + 4 * sent]
        pop

        push    #text
        pop     x
        call    send_next
        ei
idle::  br      idle

vector:: push   g7
        br      []

on_sent::
        push    mode
        call    send_next
        pop     mode
        reti

; Gives the VPU the character at x, or tells it that there are no more.
;@test hands over a character bit by bit
;@after idle
;@set [0x1000] = 'A', x = 0x1000
;@expect g8 == 2 && g9 == 1 && g14 == 2 && x == 0x1001
send_next::
        push    x
        ld.b    []
        push
        bz      no_more
        give_bit g8
        give_bit g9
        give_bit g10
        give_bit g11
        give_bit g12
        give_bit g13
        give_bit g14
        give_bit g15            ; leaves zero
        sto.i   [ioin + go]
        pop
        push    x
        inc     #1
        pop     x
        ret
no_more::
        sto.i   [ioin + stop]
        pop
        ret

text::  .ascii  "Hello from the VPU!"
        .byte   13, 10, 0
