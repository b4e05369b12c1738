* MM, and an address with a slash.

modifySlash     TST     digitCount
                BEQ     openByte
                LDX     SHFTREG
                BRA     openAt

modify          LDX     lastOpened
                JSR     lastArgumentOr
openAt          STX     lastOpened
openByte        JSR     newLine
showAddress     LDX     #lastOpened
                JSR     printWordSpace
showByte        LDX     lastOpened
                JSR     printByteSpace
                JSR     typeNumber
                JSR     leaveIfAborted
                JSR     upperCase
                LDX     #modifyKeys
                JSR     findKey
                JMP     0,X

* X = the open address, after writing what was typed.
closeByte       LDX     lastOpened
                JMP     changeByte

sameByte        BSR     closeByte
                BRA     openByte

byteBefore      BSR     closeByte
                DEX
                BRA     openAt

byteAfter       BSR     closeByte
                INX
                BRA     openAt

* The key's echo has begun the new line.
byteBelow       BSR     closeByte
                INX
                STX     lastOpened
                BRA     showAddress

byteBeside      BSR     closeByte
                INX
                STX     lastOpened
                XGDX
                BITB    #ROW_LENGTH-1
                BEQ     openByte
                BRA     showByte

lastByte        BSR     closeByte
                JMP     prompt

* What a branch needs in the open byte to reach the address that was typed.
showOffset      LDX     lastOpened
                BSR     offsetFrom
                LDX     #tooLongText
                BCS     modifyError
                STAB    SHFTREG
                JSR     printSpace
                LDX     #SHFTREG
                JSR     printByteSpace
                BRA     openByte

unknownModifyKey
                LDX     #commandText
modifyError     JSR     printLine
                BRA     openByte

* B = the offset at address X that leads to SHFTREG. C is set if it is too far. A is lost.
offsetFrom      INX
                STX     cursor
                LDD     SHFTREG
                SUBD    cursor
                CMPB    #$80                ; A must be the sign of B, which this adds up to 0
                SBCA    #$FF
                NEGA
                RTS

modifyKeys      FCB     SPACE
                FDB     byteBeside
                FCB     LINE_FEED
                FDB     byteBelow
                FCB     '+'
                FDB     byteAfter
                FCB     '^'
                FDB     byteBefore
                FCB     '-'
                FDB     byteBefore
                FCB     BACKSPACE
                FDB     byteBefore
                FCB     '/'
                FDB     sameByte
                FCB     '='
                FDB     sameByte
                FCB     'O'
                FDB     showOffset
                FCB     RETURN
                FDB     lastByte
                FCB     '.'
                FDB     prompt
                FCB     0
                FDB     unknownModifyKey
