* The disassembler, for ASM and T.

TEXT_COLUMNS    EQU     21

* Prints the instruction at X and pads it. `cursor` = the address after it. A, B, X and Y are lost.
disassemble     CLRA
                LDAB    0,X
                INX
                STX     cursor
                BSR     findOpcode
                BEQ     printMnemonic
                TBA                         ; perhaps it is a prefix
                LDAB    0,X
                INX
                BSR     findOpcode
                BEQ     printMnemonic
                LDX     #illegalText
                JSR     printText
                JMP     padInstruction

* Y = the row of opcode D, and `form` = its name. Z is set if there is one.
findOpcode      LDY     #mnemonics
tryMnemonic     STY     form
                XGDY
                ADDD    #NAME_LENGTH
                XGDY
tryOpcode       CPD     FORM_OPCODE,Y
                BEQ     opcodeSought
                BRSET   FORM_KIND,Y MORE_FORMS tryNextForm
                BSR     passForm
                CPY     #mnemonicsEnd
                BNE     tryMnemonic
                INY                         ; clears Z
opcodeSought    RTS
tryNextForm     BSR     passForm
                BRA     tryOpcode

passForm        INY
                INY
                INY
                RTS

* X walks through the instruction.
printMnemonic   PSHY
                LDY     form
                LDAB    #NAME_LENGTH
printLetter     LDAA    0,Y
                JSR     printChar
                INY
                DECB
                BNE     printLetter
                PULY
                CMPA    #SPACE
                BEQ     printOperand
                JSR     printSpace

printOperand    BRCLR   FORM_KIND,Y HAS_OPERAND printMask
                LDAB    FORM_KIND,Y
                ANDB    #MODE_BITS
                CMPB    #MODE_IMMEDIATE
                BNE     printValue
                LDAA    #'#'
                JSR     printChar
printValue      BSR     printHexByte
                BRCLR   FORM_KIND,Y HAS_WORD printIndex
                JSR     printByte
printIndex      SUBB    #MODE_INDEXED_X     ; and the mode for Y is the next
                CMPB    #1
                BHI     printMask
                LDAA    #COMMA
                JSR     printChar
                LDAA    #'X'
                ABA
                JSR     printChar

printMask       BRCLR   FORM_KIND,Y HAS_MASK printTarget
                JSR     printSpace
                BSR     printHexByte

printTarget     STX     cursor
                BRCLR   FORM_KIND,Y HAS_TARGET padInstruction
                JSR     printSpace
                CLRA
                LDAB    0,X
                BPL     addOffset
                COMA
addOffset       INX
                STX     cursor
                ADDD    cursor
                STD     form                ; free by now
                LDX     #form
                BSR     printHexByte
                JSR     printByte

padInstruction  JSR     printSpace
                LDAB    #TEXT_COLUMNS
                JMP     padToColumn

printHexByte    LDAA    #'$'
                JSR     printChar
                JMP     printByte

illegalText     FCB     'ILLOP',EOT
