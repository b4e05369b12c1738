* Makes 1 kHz on PA6, high for a quarter of the time. The timer switches the pin,
* so the edges are exact however late the interrupt is served.
*
*   hc11 run examples/pwm.asm --max-cycles 10ms --vcd pwm.vcd

        INCLUDE "hc11e9.inc"

HIGH    EQU     500             in cycles of 0.5 us
LOW     EQU     1500

        ORG     $D000
START   LDS     #$01FF
        LDX     #REGBASE
        LDD     TCNT
        ADDD    #LOW
        STD     TOC2
        LDAA    #OM2|OL2        set the pin at the first match
        STAA    TCTL1
        LDAA    #OC2I
        STAA    TMSK1
        CLI
IDLE    WAI
        BRA     IDLE

* An edge has just been made. Prepare the next.
EDGE    LDD     #LOW
        BRCLR   <TCTL1,X OL2 NEXT
        LDD     #HIGH
NEXT    ADDD    TOC2            from the last edge, not from now, so nothing drifts
        STD     TOC2
        LDAA    TCTL1
        EORA    #OL2
        STAA    TCTL1
        LDAA    #OC2F
        STAA    TFLG1
        RTI

        ORG     OC2_VEC
        FDB     EDGE
        ORG     RESET_VEC
        FDB     START
