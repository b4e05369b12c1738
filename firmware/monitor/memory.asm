* MD, BF and MOVE.

ROW_LENGTH      EQU     16
DEFAULT_ROWS    EQU     9

dump            LDX     lastOpened
                JSR     argumentOr
                STX     first
                XGDX
                ADDD    #(DEFAULT_ROWS-1)*ROW_LENGTH
                BCC     dumpEnd
                LDD     #$FFFF
dumpEnd         XGDX
                JSR     lastArgumentOr
                STX     last
                LDD     first
                STD     lastOpened
                ANDB    #-ROW_LENGTH

dumpRow         STD     cursor
                LDX     #cursor
                JSR     printAddress
                LDX     cursor
                LDAB    #ROW_LENGTH
dumpByte        JSR     printByteSpace
                DECB
                BNE     dumpByte
                LDX     cursor
                LDAB    #ROW_LENGTH
dumpChar        LDAA    0,X
                CMPA    #SPACE
                BLO     dumpBlank
                CMPA    #'z'
                BLS     dumpShown
dumpBlank       LDAA    #SPACE
dumpShown       JSR     printChar
                INX
                DECB
                BNE     dumpChar
                JSR     checkAbort
                LDD     cursor
                ADDD    #ROW_LENGTH
                BCS     dumped
                CPD     last
                BLS     dumpRow
dumped          JMP     prompt

fill            JSR     rangeArguments
                LDX     #ERASED
                JSR     lastArgumentOr
                XGDX
                TBA
                LDX     first
fillByte        BSR     storeOrFail
                CPX     last
                BEQ     filled
                INX
                BRA     fillByte
filled          JMP     prompt

storeOrFail     JSR     storeByte
                BNE     notStored
                RTS
notStored       JSR     reportRom
                JMP     prompt

* Y is the source, and X the destination.
move            JSR     rangeArguments
                LDX     first
                INX
                JSR     lastArgumentOr
                LDY     first
                CPX     first
                BLS     moveUp
                CPX     last
                BLS     moveFromTop
moveUp          LDAA    0,Y
                BSR     storeOrFail
                CPY     last
                BEQ     moved
                INX
                INY
                BRA     moveUp

* The destination lies within the source, whose end must be read before it is overwritten.
moveFromTop     XGDX
                ADDD    last
                SUBD    first
                XGDX
                LDY     last
moveDown        LDAA    0,Y
                BSR     storeOrFail
                CPY     first
                BEQ     moved
                DEX
                DEY
                BRA     moveDown
moved           JMP     prompt
