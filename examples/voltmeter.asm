* Shows the voltage on PE0 on a character display, which is on the bus.
*
*   hc11 run examples/voltmeter.asm --board examples/trainer.yaml --set knob=3.3V --max-cycles 50ms

        INCLUDE "hc11e9.inc"

LCDCMD  EQU     $8000           reads give the busy flag in bit 7
LCDDATA EQU     $8001

        ORG     $D000
START   LDS     #$01FF
        LDAA    OPTION
        ORAA    #ADPU           the display's set-up gives the converter time to start
        STAA    OPTION
        LDAA    #$38            8 bits, 2 lines
        BSR     COMMAND
        LDAA    #$01            clear
        BSR     COMMAND
        LDAA    #$0C            display on
        BSR     COMMAND

MEASURE LDAA    #$80            back to the first column
        BSR     COMMAND
        CLR     ADCTL           convert PE0
CONVERT TST     ADCTL
        BPL     CONVERT         until CCF is set
        LDAA    ADR1
        LDAB    #250
        MUL                     volts * 12800
        ADDD    #64             round, and divide by 128 for hundredths of a volt
        LDX     #128
        IDIV
        XGDX

        LDX     #100
        BSR     DIGIT
        PSHB
        LDAA    #'.
        BSR     PRINT
        PULB
        CLRA
        LDX     #10
        BSR     DIGIT
        LDX     #1
        BSR     DIGIT
        LDAA    #'V
        BSR     PRINT
        BRA     MEASURE

* Prints D/X as a digit, and leaves the remainder in D.
DIGIT   IDIV
        XGDX
        TBA
        ADDA    #'0
        BSR     PRINT
        XGDX
        RTS

COMMAND BSR     READY
        STAA    LCDCMD
        RTS

PRINT   BSR     READY
        STAA    LCDDATA
        RTS

READY   TST     LCDCMD
        BMI     READY
        RTS

        ORG     RESET_VEC
        FDB     START
