; A first PSC1000 program: it prints a greeting, then the squares of 1 to 10.
; Press F5, and watch both stacks as you step.

        .cpu    psc1000

console = 0xf0000000            ; a store here prints its low byte

        .org    0x1000
start:: push    #greeting
        call    print_text
        push    #1
next::  push                    ; ( n n )
        call    square
        call    print_number
        push    #' '
        call    print_char
        inc     #1
        push
        push    #11
        xor
        bz      finish          ; until n is 11
        br      next
finish:: pop
        push    #newline
        call    print_text
done::  br      done            ; a branch to itself ends the run

; ( n -- n*n )
;@test squares 12
;@set s0 = 12
;@expect s0 == 144
square:: push
        pop     g0              ; mulu takes one factor from g0
        push    #0
        mulu                    ; ( low high )
        pop
        ret

; ( n -- ) Prints in decimal. The digits wait on the operand stack, last one deepest.
;@test prints a number with a zero in it
;@set s0 = 1024
;@expect output == "1024"
print_number::
        push    #10
        pop     g0
        push    #0
        divu                    ; ( quotient digit )
        xcg
        push
        bz      last_digit
        call    print_number
        push    #0
last_digit::
        pop
        push    #'0'
        add
        br      print_char

; ( address -- ) Prints up to a zero byte.
print_text::
        push
        ld.b    []
        push
        bz      end_of_text
        call    print_char
        inc     #1
        br      print_text
end_of_text::
        pop
        pop
        ret

; ( char -- )
print_char::
        push    #console
        st      []              ; leaves the character
        pop
        ret

greeting:: .ascii "Hello from the PSC1000!"
newline: .byte  13, 10, 0
