        org $200
start   lds #$1ff
 ldaa #3
 staa $8004
 ldaa #$95
 staa $8004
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
 ldaa $8004
 asra
 bcc *+8
 ldaa $8005
 staa $8005
        rti
        org $fff0
        fdb serve,serve,serve,serve,serve,serve,serve,start
