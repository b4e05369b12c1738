* The prompt, the commands and their arguments. A command is jumped to with the stack
* empty, and ends with a jump to `prompt`.

LONGEST_WORD    EQU     8

pairLineEnds    LDAA    #1
                STAA    AUTOLF
                RTS

showPrompt      BSR     pairLineEnds
                JSR     newLine
                LDAA    #'>'
                JSR     printChar
                JMP     rewindLine

* Interrupts stay as they are, so a program can leave its handlers running.
prompt          LDS     #MONITOR_STACK
                JSR     disarm
                BSR     showPrompt
awaitCommand    JSR     awaitKey
commandKey      CMPA    #RETURN
                BEQ     runLine
                LDX     linePointer
                CPX     #INBUFF
                BNE     editCommand
                CMPA    #BACKSPACE
                BEQ     prompt
                CMPA    #LINE_FEED          ; left over from a file with CRLF line ends
                BEQ     awaitCommand
editCommand     PSHA
                JSR     editLine
                PULA
                CMPA    #'/'
                BNE     awaitCommand

* If nothing was typed, the last line is still there.
runLine         JSR     rewindLine
                LDAA    0,X
                CMPA    #RETURN
                BEQ     prompt
                JSR     readNumber
                CMPA    #'/'
                BNE     measureWord
                JMP     modifySlash

measureWord     JSR     rewindLine
                JSR     skipBlanks
                LDY     linePointer
                CLRB
nextOfWord      JSR     currentChar
                CMPA    #'/'
                BEQ     unknownKey
                JSR     isDelimiter
                BEQ     findCommand
                JSR     nextChar
                INCB
                CMPB    #LONGEST_WORD
                BLS     nextOfWord
tooLong         LDX     #tooLongText
                BRA     fail

* The first command that begins with the B letters at Y wins.
findCommand     TSTB
                BEQ     unknownCommand
                STY     first
                LDX     #commands
tryCommand      LDY     first
compareLetter   LDAA    0,Y
                JSR     upperCase
                CMPA    0,X
                BNE     skipCommand
                TST     0,X
                BEQ     skipCommand
                INX
                INY
                CPY     linePointer
                BNE     compareLetter
                BSR     skipName
                LDX     0,X
                JMP     0,X
skipCommand     BSR     skipName
                INX
                INX
                TST     0,X
                BNE     tryCommand
unknownCommand  LDX     #whatText
                BRA     fail

skipName        LDAA    0,X
                INX
                TSTA
                BNE     skipName
                RTS

unknownKey      LDX     #commandText
                BRA     fail
badArgument     LDX     #badArgumentText
fail            JSR     printLine
                JMP     prompt

* X = the next argument. A is lost in all of these.
argument        JSR     skipBlanks
                BEQ     badArgument

* X = the next argument if there is one, and else stays.
argumentOr      JSR     skipBlanks
                BEQ     argumentRead
                JSR     readNumber
                JSR     isDelimiter
                BNE     badArgument
                LDX     SHFTREG
argumentRead    RTS

lastArgumentOr  BSR     argumentOr
noMoreArguments JSR     skipBlanks
                BNE     badArgument
                RTS

* Reads `first` and `last`, which must be in that order.
rangeArguments  BSR     argument
                STX     first
                BSR     argument
                STX     last
                CPX     first
                BLO     badArgument
                RTS

* The order settles what a short form means: B is BREAK, and M is MEMORY.
commands        FCB     'ASSEM',0
                FDB     assemble
                FCB     'ASM',0
                FDB     assemble
                FCB     'BREAK',0
                FDB     break
                FCB     'BF',0
                FDB     fill
                FCB     'BULK',0
                FDB     bulk
                FCB     'BULKALL',0
                FDB     bulkAll
                FCB     'CALL',0
                FDB     call
                FCB     'COPY',0
                FDB     move
                FCB     'DUMP',0
                FDB     dump
                FCB     'EEMOD',0
                FDB     eepromRange
                FCB     'ERASE',0
                FDB     bulk
                FCB     'FILL',0
                FDB     fill
                FCB     'GO',0
                FDB     go
                FCB     'HELP',0
                FDB     help
                FCB     'HOST',0
                FDB     transparent
                FCB     'LOAD',0
                FDB     load
                FCB     'MEMORY',0
                FDB     modify
                FCB     'MD',0
                FDB     dump
                FCB     'MM',0
                FDB     modify
                FCB     'MOVE',0
                FDB     move
                FCB     'OFFSET',0
                FDB     offset
                FCB     'PROCEED',0
                FDB     proceed
                FCB     'REGISTER',0
                FDB     registers
                FCB     'RD',0
                FDB     registers
                FCB     'RM',0
                FDB     registers
                FCB     'READ',0
                FDB     move
                FCB     'STOPAT',0
                FDB     stopAt
                FCB     'TRACE',0
                FDB     trace
                FCB     'TM',0
                FDB     transparent
                FCB     'VERIFY',0
                FDB     verify
                FCB     'VERF',0
                FDB     verify
                FCB     'XBOOT',0
                FDB     crossBoot
                FCB     '?',0
                FDB     help
                FCB     0

whatText        FCB     'What?',EOT
commandText     FCB     'Command?',EOT
tooLongText     FCB     'Too Long',EOT
badArgumentText FCB     'Bad argument',EOT
