* Sends back what you type, in capitals.
*
*   hc11 run examples/echo.asm
*   echo hello | hc11 run examples/echo.asm

REGS    EQU     $1000
BAUD    EQU     $2B
SCCR2   EQU     $2D
SCSR    EQU     $2E
SCDR    EQU     $2F
TE      EQU     %00001000       in SCCR2: the transmitter is on
RE      EQU     %00000100       in SCCR2: the receiver is on
TDRE    EQU     %10000000       in SCSR: there is room for a character
RDRF    EQU     %00100000       in SCSR: a character has come

        ORG     $C000
START   LDX     #REGS
        LDAA    #$30            9600 baud with an 8 MHz crystal
        STAA    BAUD,X
        BSET    SCCR2,X TE|RE

GET     BRCLR   SCSR,X RDRF GET
        LDAA    SCDR,X
        CMPA    #'a
        BLO     PUT
        CMPA    #'z
        BHI     PUT
        SUBA    #'a-'A
PUT     BRCLR   SCSR,X TDRE PUT
        STAA    SCDR,X
        BRA     GET

        ORG     $FFFE
        FDB     START
