; Prints a greeting through the board's console port. Press F5 to run it.
        .cpu    {cpu}

console = 0xf0000000            ; a store here prints its low byte

        .org    0x1000
start:: push    #hello
        call    print
done::  br      done            ; the program stops here

; ( address -- ) Prints up to a zero byte.
print:: push
        ld.b    []              ; ( address char )
        push
        bz      printed
        push    #console
        st      []              ; leaves the character
        pop
        inc     #1
        br      print
printed::
        pop
        pop
        ret

hello:: .ascii  "Hello from the {cpu}!"
        .byte   13, 10, 0
