* From reset to the first prompt.

reset
                IFDEF   F1
                JMP     tryUserReset
                ELSE
                LDAA    PORTE
                LSRA
                BCC     coldStart
                JMP     EEPROM_START        ; PE0 is high
                ENDIF

* Programs jump here to restart the monitor whatever PE0 is.
                ORG     $E00A
coldStart       LDAA    #ADPU|DLY|CR1|CR0   ; these three can be set only in the first 64 cycles
                STAA    OPTION
                CLRA
                STAA    TMSK2
                STAA    BPROT

                LDS     #MONITOR_STACK
                JSR     fillVectors
                LDD     #EEPROM_START
                STD     eepromFirst
                LDD     #EEPROM_END
                STD     eepromLast
                JSR     disarm              ; the reset may have ended a run
                JSR     clearBreakpoints
                LDD     #0
                STD     lastOpened
                STD     loadOffset
                LDD     #USER_STACK
                STD     userS
                LDAA    #$D0                ; S, X and I, as after a reset
                STAA    userC

                CLR     HOSTDEV
                LDAA    #TERMINAL_DEVICE
                STAA    IODEV
                STAA    EXTDEV
                JSR     openTerminal
                JSR     pairLineEnds
                LDX     #banner
                JSR     printLine

* BUFFALO waits here for Return, so people and tools send one. A second one asks for help.
                LDD     #'?'<<8|RETURN
                STD     INBUFF
                JSR     showPrompt
                JSR     awaitKeyUnseen
                CMPA    #RETURN
                BEQ     greeted
                JSR     printChar
                JMP     commandKey
greeted         JMP     prompt

banner          FCB     'hc11 monitor, compatible with BUFFALO 3.4',EOT

                IFDEF   F1
* The top word of EEPROM is a start address, if the word below is its complement.
tryUserReset    LDD     EEPROM_END-3
                COMA
                COMB
                LDX     EEPROM_END-1
                CPD     EEPROM_END-1
                BEQ     userReset
                JMP     coldStart
userReset       JMP     0,X
                ENDIF

* Points each RAM vector that holds no JMP at `unhandled`. The user's survive a reset.
fillVectors     LDX     #JSCI
                LDY     #unhandled
                LDD     #JMP_OPCODE<<8|3
fillVector      CMPA    0,X
                BEQ     nextVector
                STAA    0,X
                STY     1,X
nextVector      ABX
                CPX     #JCLM+3
                BNE     fillVector
                RTS

unhandled       LDAA    #$50                ; X and I stay set, and a clear S allows STOP
                TAP
                STOP
                JMP     unhandled
