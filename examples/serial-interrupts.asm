* Echoes the serial port by interrupts alone, through a ring buffer.
*
*   echo hello | hc11 run examples/serial-interrupts.asm

        INCLUDE "hc11e9.inc"

SIZE    EQU     16              a power of two

        ORG     $0000
RING    RMB     SIZE
HEAD    RMB     1               where the next byte goes
TAIL    RMB     1               where the next byte comes from

        ORG     $D000
START   LDS     #$01FF
        LDX     #REGBASE
        CLR     HEAD
        CLR     TAIL
        LDAA    #$30            9600 baud
        STAA    BAUD
        LDAA    #RIE|TE|RE
        STAA    SCCR2
        CLI
SLEEP   WAI
        BRA     SLEEP

* The receiver and the transmitter share this interrupt.
SERIAL  BRCLR   <SCSR,X RDRF SEND
        LDAB    HEAD
        BSR     SLOT
        STAB    HEAD
        LDAA    SCDR
        STAA    0,Y
        BSET    <SCCR2,X TIE    ask to be told when there is room

SEND    BRCLR   <SCSR,X TDRE RETURN
        LDAB    TAIL
        CMPB    HEAD
        BEQ     EMPTY
        BSR     SLOT
        STAB    TAIL
        LDAA    0,Y
        STAA    SCDR
        RTI
EMPTY   BCLR    <SCCR2,X TIE
RETURN  RTI

* Points Y at slot B of the ring, and moves B on.
SLOT    LDY     #RING
        ABY
        INCB
        ANDB    #SIZE-1
        RTS

        ORG     SCI_VEC
        FDB     SERIAL
        ORG     RESET_VEC
        FDB     START
