* Measures the period of the signal on PA2 in cycles, and leaves it in D.
*
*   hc11 run examples/capture.asm --board examples/trainer.yaml

        INCLUDE "hc11e9.inc"

        ORG     $0000
FIRST   RMB     2

        ORG     $D000
START   LDS     #$01FF
        LDX     #REGBASE
        LDAA    #EDG1A          capture rising edges
        STAA    TCTL2
        BSR     EDGE
        STD     FIRST
        BSR     EDGE
        SUBD    FIRST           right even if the counter wrapped in between
        SWI

* Waits for an edge, and gives its time in D.
EDGE    LDAA    #IC1F
        STAA    TFLG1
WAIT    BRCLR   <TFLG1,X IC1F WAIT
        LDD     TIC1
        RTS

        ORG     RESET_VEC
        FDB     START
