* Reading keys, and the line in INBUFF. B, X and Y are kept unless a routine says otherwise.

* A = a key, or 0 with Z set.
pollKey         PSHX
                PSHB
                JSR     terminalPort
                PULB
                JSR     receiveByte
                PULX
                RTS

awaitKeyUnseen  BSR     pollKey
                BEQ     awaitKeyUnseen
                RTS

awaitKey        BSR     awaitKeyUnseen
                JMP     printChar

* For long commands: pauses at CTRL_W, and leaves for the prompt when told to. A = the key.
checkAbort      BSR     pollKey
                BEQ     carryOn
                CMPA    #CTRL_W
                BNE     testAbort
                BSR     awaitKeyUnseen
testAbort       CMPA    #CTRL_A
                BEQ     abort
leaveIfAborted  CMPA    #DELETE
                BEQ     abort
                CMPA    #CTRL_X
                BEQ     abort
carryOn         RTS
abort           JMP     prompt

* X = the address that goes with key A in the table at X. A row is a key and an address,
* and the key 0 ends the table and stands for all others.
findKey         TST     0,X
                BEQ     keyFound
                CMPA    0,X
                BEQ     keyFound
                INX
                INX
                INX
                BRA     findKey
keyFound        LDX     1,X
                RTS

upperCase       CMPA    #'a'
                BLT     cased
                CMPA    #'z'
                BGT     cased
                SUBA    #'a'-'A'
cased           RTS

* Each sets Z if A is one.
isDelimiter     CMPA    #RETURN
                BEQ     classified
isBlank         CMPA    #SPACE
                BEQ     classified
                CMPA    #COMMA
                BEQ     classified
                CMPA    #TAB_KEY
classified      RTS

* Shifts the digit in A into SHFTREG and sets C. Anything else is counted in TMP1.
takeDigit       PSHA
                BSR     digitValue
                BCC     notDigit
                PSHB
                PSHA
                LDD     SHFTREG
                ASLD
                ASLD
                ASLD
                ASLD
                STD     SHFTREG
                PULA
                ORAA    SHFTREG+1
                STAA    SHFTREG+1
                PULB
                SEC
                PULA
                RTS
notDigit        INC     TMP1
                PULA
                RTS

* A = the value of the hexadecimal digit in A. C is set if it is one.
digitValue      BSR     upperCase
                SUBA    #'0'
                CMPA    #10
                BLO     valued
                SUBA    #'A'-'0'
                CMPA    #6
                BHS     valued
                ADDA    #10
                SEC
valued          RTS

beginNumber     CLR     SHFTREG
                CLR     SHFTREG+1
                CLR     digitCount
                CLR     TMP1
                RTS

* Each reads digits into SHFTREG, which keeps the last four. A = the character after them.
typeNumber      BSR     beginNumber
typeDigit       JSR     awaitKey
                BSR     takeDigit
                BCC     numberRead
                INC     digitCount
                BRA     typeDigit

readNumber      BSR     beginNumber
                BSR     skipBlanks
readDigit       BSR     currentChar
                BSR     takeDigit
                BCC     numberRead
                INC     digitCount
                BSR     nextChar
                BRA     readDigit
numberRead      RTS

currentChar     PSHX
                LDX     linePointer
                LDAA    0,X
                PULX
                RTS

nextChar        PSHX
                LDX     linePointer
                INX
                BRA     pointerMoved
previousChar    PSHX
                LDX     linePointer
                DEX
pointerMoved    STX     linePointer
                PULX
                RTS

* A = the first character that is no blank. Z is set at the end of the line.
skipBlanks      BSR     currentChar
                JSR     isBlank
                BNE     blanksSkipped
                BSR     nextChar
                BRA     skipBlanks
blanksSkipped   CMPA    #RETURN
                RTS

* X is lost in these three.
clearLine       LDX     #INBUFF
endLineAt       LDAA    #RETURN
                STAA    0,X
                BRA     pointAt
rewindLine      LDX     #INBUFF
pointAt         STX     linePointer
                RTS

* Applies key A to the line. A, B and X are lost.
editLine        LDX     linePointer
                CMPA    #BACKSPACE
                BEQ     eraseChar
                CMPA    #CTRL_X
                BEQ     abandonLine
                CMPA    #DELETE
                BEQ     abandonLine
                CPX     #INBUFF+LINE_LIMIT
                BEQ     overlongLine
                STAA    0,X
                INX
                BRA     endLineAt
eraseChar       CPX     #INBUFF
                BEQ     pointAt
                DEX
                BRA     endLineAt

* Return must never run half a line. One that was not begun leaves the last to repeat.
abandonLine     CPX     #INBUFF
                BEQ     abandoned
                BSR     clearLine
abandoned       JMP     prompt
overlongLine    BSR     clearLine
                JMP     tooLong
