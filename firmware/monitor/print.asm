* Printing on the terminal. B, X and Y are kept unless a routine says otherwise.

* Prints the word or the byte at X and a space, and advances X. A is lost.
printWordSpace  BSR     printByte
printByteSpace  BSR     printByte
printSpace      LDAA    #SPACE
                BRA     printChar

* Prints the byte at X, which it reads once, and advances X.
printByte       PSHA
                LDAA    0,X
                PSHA
                BSR     printHighDigit
                PULA
                BSR     printLowDigit
                PULA
                INX
                RTS

* Each prints half of A, which is lost.
printHighDigit  LSRA
                LSRA
                LSRA
                LSRA
printLowDigit   ANDA    #$0F
                ADDA    #'0'
                CMPA    #'9'
                BLS     printChar
                ADDA    #'A'-'9'-1

* Prints seven bits of A. Each of RETURN and LINE_FEED is followed by the other,
* unless AUTOLF is 0.
printChar       PSHX
                PSHB
                JSR     terminalPort
                PSHA
                TAB
                ANDB    #$7F
                JSR     sendByte
                TST     AUTOLF
                BEQ     charPrinted
                CMPB    #RETURN
                BEQ     finishLineEnd
                CMPB    #LINE_FEED
                BNE     charPrinted
finishLineEnd   EORB    #RETURN^LINE_FEED
                JSR     sendByte
                CLC
charPrinted     PULA
                PULB
                PULX
                INC     CHRCNT
                RTS

* A is lost. The NUL gave a printing terminal time to return, and transcripts have it.
newLine         LDAA    #RETURN
                BSR     printChar
                CLRA
                BSR     printChar
                LDAA    #RETURN
                CLR     CHRCNT
                RTS

* Prints the text at X, and leaves X at its EOT. On a new line, A is lost.
printLine       BSR     newLine
printText       PSHA
nextOfText      LDAA    0,X
                CMPA    #EOT
                BEQ     textPrinted
                BSR     printChar
                INX
                BRA     nextOfText
textPrinted     PULA
                RTS

* Prints spaces up to column B, and at least one. A is lost.
padToColumn     BSR     printSpace
                CMPB    CHRCNT
                BHI     padToColumn
                RTS

* Begins a line with the address that is stored at X. A and X are lost.
printAddress    BSR     newLine
                BRA     printWordSpace
