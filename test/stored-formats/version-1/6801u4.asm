        org $200
start   lds #$1ff
 ldaa #4
 staa $10
 ldaa #$1a
 staa $11
 ldd #150
 std $0b
 ldaa #9
 staa $08
        cli
loop    bsr store
        andb #7
        bne loop
        wai
        bra loop
store   incb
        stab $300
        rts
serve   inc $301
 ldaa $08
 ldd $09
 addd #150
 std $0b
 ldaa $11
 bpl *+6
 ldaa $12
 staa $13
        rti
        org $fff0
        fdb serve,serve,serve,serve,serve,serve,serve,start
