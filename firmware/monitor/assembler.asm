* ASM. `first` is the open address, and `last` the address after its instruction.
* Nothing is written unless the whole line is right.

CODE_COLUMN     EQU     5

assemble        LDX     #0
                JSR     lastArgumentOr
openLineAt      STX     first
openLine        LDS     #MONITOR_STACK
                LDX     #first
                JSR     printAddress
                LDX     first
                JSR     disassemble
                LDX     cursor
                STX     last
                LDAA    #'>'
                JSR     printChar
                JSR     clearLine
assemblerKey    JSR     awaitKey
                STAA    endKey
                LDX     #assemblerKeys
                JSR     findKey
                JMP     0,X

editInstruction JSR     editLine
                BRA     assemblerKey

leaveAssembler  JSR     clearLine
                JMP     prompt

sameLine        BSR     finishLine
                BRA     openLine

lineBefore      BSR     finishLine
                LDX     first
                DEX
                BRA     openLineAt

lineAtNextByte  LDX     first
                INX
                STX     last
lineAfter       BSR     finishLine
                LDX     last
                BRA     openLineAt

* Assembles the line, if it holds anything, and moves `last` to its end.
finishLine      LDAA    endKey
                CMPA    #SPACE              ; the echo of a control key has begun a new line
                BLO     indentCode
                JSR     newLine
indentCode      CLR     CHRCNT
                LDAB    #CODE_COLUMN
                JSR     padToColumn
                JSR     rewindLine
                JSR     skipBlanks
                BEQ     lineFinished
                JSR     findMnemonic
                JSR     chooseForm
                BSR     encode
                STY     cursor
                LDY     #code
                LDX     first
storeCode       LDAA    0,Y
                JSR     storeByte
                BNE     codeInRom
                JSR     printByteSpace
                INY
                CPY     cursor
                BNE     storeCode
                STX     last
lineFinished    RTS
codeInRom       JSR     reportRom
                JMP     openLine

* Fills `code` by `form` and the rest of the line, and leaves Y at its end.
encode          LDY     #code
                LDX     form
                LDAA    FORM_OPCODE,X
                BEQ     encodeOpcode
                BSR     putCode
encodeOpcode    LDAA    FORM_OPCODE+1,X
                BSR     putCode
                BRCLR   FORM_KIND,X HAS_OPERAND encodeMask
                BRCLR   FORM_KIND,X HAS_WORD encodeByte
                LDAA    SHFTREG
                BSR     putCode
                CLR     SHFTREG
encodeByte      BSR     putByte
encodeMask      BRCLR   FORM_KIND,X HAS_MASK encodeTarget
                BSR     readOperand
                BSR     putByte
encodeTarget    BRCLR   FORM_KIND,X HAS_TARGET encoded
                BSR     readOperand
                PSHY
                PULA
                PULB
                SUBD    #code
                ADDD    first
                XGDX
                JSR     offsetFrom
                LDX     #rangeText
                BCS     assemblerError
                TBA
putCode         STAA    0,Y
                INY
encoded         RTS

putByte         LDD     SHFTREG
                TSTA
                BNE     badOperand
                TBA
                BRA     putCode

readOperand     JSR     readNumber
                PSHA
                LDAA    digitCount
                DECA
                CMPA    #4                  ; from one digit to four
                PULA
                BHS     badOperand
                JSR     isDelimiter
                BNE     badOperand
                RTS

badOperand      LDX     #badArgumentText
assemblerError  JSR     printLine
                JMP     openLine

* X = the first row for the word in the line.
findMnemonic    LDX     #name
copyLetter      JSR     currentChar
                JSR     isDelimiter
                BEQ     padName
                CPX     #name+NAME_LENGTH
                BEQ     unknownMnemonic
                JSR     upperCase
                STAA    0,X
                INX
                JSR     nextChar
                BRA     copyLetter
padName         LDAA    #SPACE
padLetter       CPX     #name+NAME_LENGTH
                BEQ     seekName
                STAA    0,X
                INX
                BRA     padLetter
seekName        LDX     #mnemonics
tryName         LDY     #name
                CLRB                        ; counts the letters that differ
tryLetter       LDAA    0,X
                CMPA    0,Y
                BEQ     nextLetter
                INCB
nextLetter      INX
                INY
                CPY     #name+NAME_LENGTH
                BNE     tryLetter
                TSTB
                BNE     skipForm
                RTS
skipForm        LDAA    FORM_KIND,X
                LDAB    #FORM_LENGTH
                ABX
                BITA    #MORE_FORMS
                BNE     skipForm
                CPX     #mnemonicsEnd
                BNE     tryName
unknownMnemonic LDX     #mnemonicText
                BRA     assemblerError

* Sets `form` to the one of X and the rows after it that suits the operand, read into SHFTREG.
chooseForm      STX     form
                BRCLR   FORM_KIND,X HAS_OPERAND formChosen
                JSR     skipBlanks
                CMPA    #'#'
                BNE     chooseAddressForm
                JSR     nextChar
                JSR     readOperand
                LDAB    #MODE_IMMEDIATE
                BSR     findForm
                BEQ     formChosen
                LDX     #immediateText
                BRA     assemblerError

chooseAddressForm
                JSR     readOperand
                BSR     readIndex
                BNE     chooseBySize
                BSR     findForm
                BRA     requireForm

* The number of digits decides, where the instruction has both forms.
chooseBySize    BRSET   FORM_KIND,X HAS_MASK chooseDirect
                BSR     refuseComma
                LDAA    digitCount
                CMPA    #2
                BHI     chooseExtended
chooseDirect    LDAB    #MODE_DIRECT
                BSR     findForm
                BEQ     formChosen
chooseExtended  LDAB    #MODE_EXTENDED
                BSR     findForm
requireForm     BEQ     formChosen
                JMP     badOperand
formChosen      RTS

* Z is set, and `form` moved, if there is a row with mode B.
findForm        LDX     form
tryForm         LDAA    FORM_KIND,X
                ANDA    #MODE_BITS
                CBA
                BEQ     formFound
                BRCLR   FORM_KIND,X MORE_FORMS formSought
                XGDX
                ADDD    #FORM_LENGTH
                XGDX
                BRA     tryForm
formFound       STX     form
                CBA
formSought      RTS

* If ",X" or ",Y" follows, goes past it and sets Z, with its mode in B.
readIndex       LDY     linePointer
                LDAA    0,Y
                CMPA    #COMMA
                BNE     indexRead
                LDAA    1,Y
                JSR     upperCase
                LDAB    #MODE_INDEXED_X
                CMPA    #'X'
                BEQ     passIndex
                LDAB    #MODE_INDEXED_Y
                CMPA    #'Y'
                BNE     indexRead
passIndex       JSR     nextChar
                JSR     nextChar
                LDAA    2,Y
                JMP     isDelimiter
indexRead       RTS

* In "0,Z" and "0 ,X" the rest is a mistake, not a comment.
refuseComma     LDAA    0,Y
                INY
                CMPA    #SPACE
                BEQ     refuseComma
                CMPA    #COMMA
                BNE     indexRead
                LDX     #syntaxText
                JMP     assemblerError

assemblerKeys   FCB     RETURN
                FDB     lineAfter
                FCB     LINE_FEED
                FDB     lineAtNextByte
                FCB     '+'
                FDB     lineAtNextByte
                FCB     '^'
                FDB     lineBefore
                FCB     '-'
                FDB     lineBefore
                FCB     '/'
                FDB     sameLine
                FCB     '='
                FDB     sameLine
                FCB     CTRL_A
                FDB     leaveAssembler
                FCB     '.'
                FDB     leaveAssembler
                FCB     0
                FDB     editInstruction

mnemonicText    FCB     'Mnemonic not found',EOT
immediateText   FCB     'Immed mode illegal',EOT
syntaxText      FCB     'Syntax error',EOT
rangeText       FCB     'Branch out of range',EOT
