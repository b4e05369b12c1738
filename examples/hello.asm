* Prints a greeting on the serial port, at 9600 baud.
*
*   hc11 run examples/hello.asm

REGS    EQU     $1000           where the chip's registers are
BAUD    EQU     $2B             offsets from there
SCCR2   EQU     $2D
SCSR    EQU     $2E
SCDR    EQU     $2F
TE      EQU     %00001000       in SCCR2: the transmitter is on
TDRE    EQU     %10000000       in SCSR: there is room for a character

        ORG     $C000
START   LDS     #$01FF
        LDX     #REGS
        LDAA    #$30            9600 baud with an 8 MHz crystal
        STAA    BAUD,X
        BSET    SCCR2,X TE

        LDY     #TEXT
NEXT    LDAA    0,Y
        BEQ     DONE            a zero ends the text
        BSR     PUTC
        INY
        BRA     NEXT
DONE    SWI                     with no handler, this ends the run

* Sends the character in A.
PUTC    BRCLR   SCSR,X TDRE PUTC
        STAA    SCDR,X
        RTS

TEXT    FCC     'Hello from the 68HC11!'
        FCB     13,10,0

        ORG     $FFFE           the reset vector
        FDB     START
