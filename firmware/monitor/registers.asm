* RM, and the line that shows the user's registers.

* A row is the letter, the offset from userP, and the size.
registerRows    FCB     'P',userP-userP,2
                FCB     'Y',userY-userP,2
                FCB     'X',userX-userP,2
                FCB     'A',userA-userP,1
                FCB     'B',userB-userP,1
                FCB     'C',userC-userP,1
                FCB     'S',userS-userP,2
registerRowsEnd

* A and B are lost.
printRegisters  PSHX
                LDX     #registerRows
printNextRegister
                BSR     printRegister
                BSR     nextRegister
                BNE     printNextRegister
                PULX
                RTS

* Prints the register of row X. A = its letter, and B = its offset.
printRegister   LDD     0,X
                JSR     printChar
                LDAA    #'-'
                JSR     printChar
                PSHX
                BSR     locateRegister
                BEQ     printLowByte
                JSR     printByte
printLowByte    JSR     printByteSpace
                PULX
                LDAA    0,X
                RTS

* X = where the register of row X is kept. Z is set if it has one byte. A and B are lost.
locateRegister  LDAB    1,X
                LDAA    2,X
                LDX     #userP
                ABX
                DECA
                RTS

* Z is set after the last.
nextRegister    INX
                INX
                INX
                CPX     #registerRowsEnd
                RTS

registers       LDX     #registerRows
                JSR     skipBlanks
                BEQ     showRegisters
                JSR     upperCase
findRegister    CMPA    0,X
                BEQ     registerNamed
                BSR     nextRegister
                BNE     findRegister
badRegister     JMP     badArgument
registerNamed   JSR     nextChar
                JSR     noMoreArguments
showRegisters   BSR     printRegisters

openRegister    JSR     newLine
                BSR     printRegister
                JSR     typeNumber
                JSR     leaveIfAborted
                JSR     isDelimiter
                BNE     badRegister
                PSHA
                BSR     changeRegister
                PULA
                CMPA    #RETURN
                BEQ     registersDone
                BSR     nextRegister
                BNE     openRegister
registersDone   JMP     prompt

* Gives the register of row X the number that was typed, if any.
changeRegister  TST     digitCount
                BEQ     registerChanged
                PSHX
                BSR     locateRegister
                BEQ     changeLowByte
                LDAA    SHFTREG
                STAA    0,X
                INX
changeLowByte   LDAA    SHFTREG+1
                STAA    0,X
                PULX
registerChanged RTS
