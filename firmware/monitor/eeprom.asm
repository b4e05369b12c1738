* Writing to memory of any kind. BULK, BULKALL and EEMOD.

PULSE_ROUNDS    EQU     3334                ; 10 ms at 2 MHz
ERASED          EQU     $FF

* Writes A at X. Z is set if it reads back. Keeps all registers.
storeByte       CPX     #CONFIG             ; reads give a latch, so it is always erased first
                BEQ     reprogram
                BSR     isEeprom
                BCC     storeEeprom
                STAA    0,X
checkStored     CMPA    0,X
                RTS

storeEeprom     CMPA    0,X
                BEQ     checkStored
                PSHB
                LDAB    0,X
                CMPB    #ERASED
                BEQ     programByte
                PULB
reprogram       PSHB
                LDAB    #BYTE|ERASE|EELAT
                BSR     pulse
programByte     LDAB    #EELAT
                BSR     pulse
                PULB
                BRA     checkStored

* C is clear if X lies in the EEPROM.
isEeprom        CPX     eepromFirst
                BLO     placed
                CPX     eepromLast
                BHI     notEeprom
                CLC
placed          RTS
notEeprom       SEC
                RTS

* Latches A at X with PPROG set to B, and applies the voltage. B is lost.
pulse           STAB    PPROG
                STAA    0,X
                ORAB    #EEPGM
                STAB    PPROG
                PSHX
                LDX     #PULSE_ROUNDS
                BSR     delay
                PULX
                CLR     PPROG
                RTS

* Waits six cycles X times.
delay           PSHA
                JSR     feedWatchdog
                PULA
delayRound      DEX
                BNE     delayRound
                RTS

* As storeByte, with the low byte of SHFTREG if a number was read. Reports a failure.
changeByte      TST     digitCount
                BEQ     changed
                LDAA    SHFTREG+1
                BSR     storeByte
                BEQ     changed
                PSHX
                LDX     #romText
                JSR     printLine
                PULX
changed         RTS

* Reports that address X cannot be written. A and X are lost.
reportRom       STX     SHFTREG
                LDX     #romText
                JSR     printLine
                LDX     #SHFTREG
                JMP     printWordSpace

romText         FCB     'rom-',EOT

* CONFIG is erased along with the array when it is the address that is latched.
bulkAll         LDX     #CONFIG
                BRA     eraseArray
bulk            LDX     eepromFirst
eraseArray      JSR     noMoreArguments
                LDAA    #ERASED
                LDAB    #ERASE|EELAT
                BSR     pulse
                JMP     prompt

* With one address, the EEPROM is the 2 KB of an 811E2.
eepromRange     JSR     skipBlanks
                BEQ     showEepromRange
                JSR     argument
                STX     first
                XGDX
                ADDD    #$7FF
                XGDX
                JSR     lastArgumentOr
                STX     eepromLast
                LDX     first
                STX     eepromFirst
showEepromRange LDX     #eepromFirst
                JSR     printAddress
                JSR     printWordSpace
                JMP     prompt
