* The addresses that programs and the chip rely on.

                ORG     WARMST
                JMP     prompt              ; WARMST
                JMP     clearBreakpoints    ; BPCLR
                JMP     printRegisters      ; RPRINT
                JMP     takeDigit           ; HEXBIN
                JMP     readNumber          ; BUFFARG
                JMP     typeNumber          ; TERMARG
                JMP     changeByte          ; CHGBYT
                JMP     currentChar         ; READBUFF
                JMP     nextChar            ; INCBUFF
                JMP     previousChar        ; DECBUFF
                JMP     skipBlanks          ; WSKIP
                JMP     checkAbort          ; CHKABRT
                JMP     upperCase           ; UPCASE
                JMP     isBlank             ; WCHEK
                JMP     isDelimiter         ; DCHEK
                JMP     openTerminal        ; INITIO
                JMP     pollKey             ; INPUT
                JMP     printChar           ; OUTPUT
                JMP     printHighDigit      ; OUTLHLF
                JMP     printLowDigit       ; OUTRHLF
                JMP     printChar           ; OUTA
                JMP     printByte           ; OUT1BYT
                JMP     printByteSpace      ; OUT1BSP
                JMP     printWordSpace      ; OUT2BSP
                JMP     newLine             ; OUTCRLF
                JMP     printLine           ; OUTSTRG
                JMP     printText           ; OUTSTRG0
                JMP     awaitKey            ; INCHAR
lastEntry       JMP     fillVectors         ; VECINIT

                ORG     SCI_VEC
                FDB     JSCI,JSPI,JPAIE,JPAO,JTOF
                FDB     JTOC5,JTOC4,JTOC3,JTOC2,JTOC1
                FDB     JTIC3,JTIC2,JTIC1,JRTI,JIRQ
                FDB     JXIRQ,JSWI,JILLOP,JCOP,JCLM
                FDB     reset
