* BR, and the SWIs that stand in the program only while it runs.

BREAKPOINTS_END EQU     2*BREAKPOINTS+breakpoints
* RAM is unlikely to wake up with this, so that a reset can take the SWIs out too.
ARMED_MARK      EQU     $A5

break           JSR     skipBlanks
                BEQ     showBreakpoints
                CMPA    #'-'
                BEQ     removeBreakpoint
                JSR     argument
                BSR     isWritable
                BNE     breakInRom
                XGDX
                BSR     findBreakpoint
                BEQ     break
                LDD     #0
                BSR     findBreakpoint
                BNE     tableFull
                LDD     SHFTREG
                STD     0,X
                BRA     break

removeBreakpoint
                JSR     nextChar
                JSR     currentChar
                JSR     isDelimiter
                BEQ     removeAll
                JSR     argument
                XGDX
                BSR     findBreakpoint
                BNE     break
                CLR     0,X
                CLR     1,X
                BRA     break
removeAll       BSR     clearBreakpoints
                BRA     break

breakInRom      JSR     reportRom
                BRA     showBreakpoints
tableFull       LDX     #fullText
                JSR     printLine
showBreakpoints JSR     newLine
                LDX     #breakpoints
showBreakpoint  JSR     printWordSpace
                CPX     #BREAKPOINTS_END
                BNE     showBreakpoint
                JMP     prompt

* Z is set if a byte can be written at X. EEPROM is spared the trial. A and B are lost.
isWritable      JSR     isEeprom
                LDAA    #0                  ; CLRA would lose C
                BCC     writableKnown
                LDAB    0,X
                COM     0,X
                LDAA    0,X
                STAB    0,X
                COMA
                CBA
writableKnown   RTS

* X = the place in the table that holds D. Z is set if there is one.
findBreakpoint  LDX     #breakpoints
tryBreakpoint   CPD     0,X
                BEQ     breakpointSought
                INX
                INX
                CPX     #BREAKPOINTS_END
                BNE     tryBreakpoint
                INX                         ; clears Z
breakpointSought
                RTS

* B and X are lost.
clearBreakpoints
                PSHA
                BSR     restoreOpcodes
                PULA
                LDX     #breakpoints
                LDAB    #2*BREAKPOINTS
clearBreakByte  CLR     0,X
                INX
                DECB
                BNE     clearBreakByte
                RTS

* X = the address of breakpoint B, and Y = where its opcode is kept. Z is set if it is free.
selectBreakpoint
                LDY     #hiddenOpcodes
                ABY
                LDX     #breakpoints
                ABX
                ABX
                LDX     0,X
                RTS

* Puts the SWIs in, and takes over their vector.
arm             LDAB    #BREAKPOINTS-1
armOne          BSR     selectBreakpoint
                BEQ     armNext
                LDAA    0,X
                STAA    0,Y
                LDAA    #SWI_OPCODE
                JSR     storeByte
armNext         DECB
                BPL     armOne
                LDAA    #ARMED_MARK
                STAA    armed
                LDX     UVSWI
                STX     userSwi
                LDX     #onSwi
                STX     UVSWI
                RTS

* Undoes `arm`, except where the program has written something of its own since.
disarm          LDX     UVSWI
                CPX     #onSwi
                BNE     restoreOpcodes
                LDX     userSwi
                STX     UVSWI
restoreOpcodes  LDAA    armed
                CLR     armed
                CMPA    #ARMED_MARK
                BNE     disarmed
                PSHY
                LDAB    #BREAKPOINTS-1
restoreOne      BSR     selectBreakpoint
                BEQ     restoreNext
                LDAA    0,X
                CMPA    #SWI_OPCODE
                BNE     restoreNext
                LDAA    0,Y
                JSR     storeByte
restoreNext     DECB
                BPL     restoreOne
                PULY
disarmed        RTS

fullText        FCB     'Full',EOT
