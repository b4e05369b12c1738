* Prints with a macro, and builds a table with a repeat.
*
*   hc11 run examples/macros.asm

        INCLUDE "buffalo.inc"

* Each use has its own .text and .after.
SAY     MACRO   words
        LDX     #.text
        JSR     OUTSTRG
        BRA     .after
.text   FCC     {words}
        FCB     4
.after
        ENDM

        ORG     $2000
START   SAY     'The square of 9, in hexadecimal:'
        LDX     #SQUARES+9
        JSR     OUT1BSP
        SAY     'That is all.'
        RTS

SQUARES
N       SET     0
        REPEAT  16
        FCB     N*N
N       SET     N+1
        REPEND
