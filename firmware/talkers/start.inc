* How both talkers begin. The host fills in the marked operands.

* A talker that was damaged on its way must do nothing at all.
CHECK_IMAGE     MACRO
                LDX     #RAM_FIRST
                CLRA
.sum            ADDA    0,X
                INX
                CPX     #$100
                BNE     .sum
                TSTA
                BNE     *
                ENDM

* It waits, as the boot ROM's last echo is still on its way out. Leaves X at the registers.
CHANGE_RATE     MACRO
                LDX     #REGBASE
                BRCLR   SCSR-REGBASE,X TC *
setRate         LDAA    #0
                STAA    BAUD-REGBASE,X
                BCLR    SPCR-REGBASE,X DWOM
                ENDM
