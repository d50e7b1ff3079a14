        .cpu    psc1000
clocks_per_bit = 50000000 / 115200
bit_overhead = 34
tx      = 0
sent    = 3
go      = 7
stop    = 6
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
        .long   boot_only
        .opt    vpu
vpu_reset::
        jump    vpu_start
        .opt    mpu
mpu_reset::
        br      mpu_start
        .opt    vpu
vpu_start::
        ld      #clocks_per_bit - bit_overhead, g1
        ld      #clocks_per_bit - bit_overhead + 1, g2
        ld      #1000, g3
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
        jump    stop_bit
stop_bit::
        outt    tx
        int     sent
        jump    wait
        .opt    mpu
mpu_start::
        push.l  #0x2200 - 8
        pop     sa
        push.l  #0x3200 - 8
        pop     la
        configure mg1ebt, 0
        configure mg1casbt, 2 << mgbtcast_pos
        configure mg1rasbt, 2 << mgbtrast_pos
        configure misca, msras31d | mshacd
        configure msgsm, 0x8000
        configure mg0ebt, 0
        configure mg0casbt, 1 << mgbtcast_pos
        configure mg0rasbt, 2 << mgbtrast_pos
        configure miscb, mg1bw | pkgio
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
        give_bit g15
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
