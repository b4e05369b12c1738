* Blinks an LED on PA4 once a second, timed by the real-time interrupt's flag.
*
*   hc11 run examples/blink.asm --board examples/trainer.yaml --max-cycles 3s --vcd blink.vcd

        INCLUDE "hc11e9.inc"

TICKS   EQU     122             of 4.096 ms each, in half a second

        ORG     $D000
START   LDX     #REGBASE
TOGGLE  LDAA    PORTA
        EORA    #PA4
        STAA    PORTA

        LDAB    #TICKS
TICK    BRCLR   <TFLG2,X RTIF TICK      < takes the register's offset from X
        LDAA    #RTIF           writing a one clears a flag
        STAA    TFLG2
        DECB
        BNE     TICK
        BRA     TOGGLE

        ORG     RESET_VEC
        FDB     START
