; IEEE single-precision multiply and add, built on the floating-point support instructions.
; They take normal numbers whose results are normal, and round as mode says.
; The program works out 1.5 * 2.25 + 0.1, and leaves 3.475 (0x405e6666) in s0.

        .cpu    psc1000

sign    = 0x80000000
right   = sign                  ; a shift count is a sign and a magnitude
grs     = guard_bit | round_bit | sticky_bit

        .org    0x1000
start:: push    #0x3fc00000     ; 1.5
        push    #0x40100000     ; 2.25
        call    multiply
        push    #0x3dcccccd     ; 0.1
        call    add_floats
done::  br      done

; ( a b -- a*b ) Uses g0 and ct.
;@test 1.5 * 2.25 = 3.375
;@set s1 = 0x3fc00000, s0 = 0x40100000
;@expect s0 == 0x40580000
multiply::
        testexp                 ; clears the guard, round and sticky bits
        addexp                  ; ( significand significand exponent )
        pop     ct
        pop     g0
        shl     #8
        push    #0
        mulu
        shld    #1              ; ( low high ), with the hidden bit in place or one above
        xcg
        shift   #right + 32     ; the low cell becomes the guard, round and sticky bits
        pop
        normr

; ( significand -- n ) The sign and exponent are in ct.
round:: rnd
        normr                   ; rounding may have carried into a new bit
        push    ct
        replexp
        ret

; ( a b -- a+b ) Uses ct.
;@test 1.5 + 2.25 = 3.75
;@set s1 = 0x3fc00000, s0 = 0x40100000
;@expect s0 == 0x40700000
;@test 1.5 + -2.25 = -0.75
;@set s1 = 0x3fc00000, s0 = 0xc0100000
;@expect s0 == 0xbf400000
add_floats::
        push    s1
        shl     #1
        push    s1
        shl     #1
        sub                     ; borrows if b has the larger magnitude
        pop
        .quad   2
        skipnc
        xcg                     ; ( larger smaller )
ordered::
        push    s1
        extexp
        pop     lstack          ; the result's sign and exponent, so far
        push    s1
        push    s1
        xor
        pop     lstack          ; negative if the signs differ
        testexp
        expdif
        denorm                  ; lines the smaller significand up with the larger
        push    lstack
        push    lstack
        pop     ct
        and     #sign
        bz      same_signs

        ; The bits that denorm shifted out take part in the subtraction.
        push    #0
        push    mode
        and     #grs
        sub
        pop     lstack
        subb
        push    lstack
        and     #grs
        push    mode
        iand    #grs
        or
        pop     mode
        norml
        br      round

same_signs::
        add
        normr
        br      round
