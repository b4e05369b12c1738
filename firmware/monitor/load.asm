* LOAD, VERIFY and OFFSET. After an error the rest of the file is read but not used,
* so that it is not taken for commands.

verify          LDAA    #1
                BRA     chooseSource
load            CLRA
chooseSource    STAA    verifying
                JSR     skipBlanks
                JSR     upperCase
                CMPA    #'T'
                BNE     fromHost
                LDX     linePointer
                LDAA    1,X
                JSR     isDelimiter
                BNE     fromHost
                JSR     terminalPort
                BRA     beginLoad
fromHost        JSR     commandHost
beginLoad       STX     loadPort
                JSR     clearLine           ; Return does not repeat a load
                LDD     #0
                STD     loadError

nextRecord      LDS     #MONITOR_STACK
                JSR     loadChar
                CMPA    #'S'
                BNE     nextRecord
                JSR     loadChar
                CMPA    #'1'
                BEQ     dataRecord
                BLO     nextRecord
                CMPA    #'4'
                BLO     wideRecord
                CMPA    #'7'
                BLO     nextRecord
                CMPA    #'9'
                BHI     nextRecord

* The end record's digits are read only to get them out of the way.
                JSR     loadByte
                BCC     loaded
                STAB    last
skipEndRecord   JSR     loadByte
                BCC     loaded
                DEC     last
                BNE     skipEndRecord
loaded          JSR     closeHost
                LDX     loadError
                BNE     loadFailed
                LDX     #doneText
loadFailed      JSR     printLine
                LDX     loadError
                CPX     #addressText
                BNE     loadReported
                LDX     #first
                JSR     printWordSpace
loadReported    JMP     prompt

wideRecord      LDX     #wideText
                BRA     recordError

* `last` counts the bytes that are left, and `cursor` is their address.
dataRecord      CLR     checksum
                BSR     recordByte
                SUBB    #3
                BLO     badChecksum
                STAB    last
                BSR     recordByte
                STAB    cursor
                BSR     recordByte
                LDAA    cursor
                ADDD    loadOffset
                STD     cursor
nextDataByte    BSR     recordByte
                TST     last
                BEQ     checkRecord
                DEC     last
                BSR     placeByte
                BRA     nextDataByte
checkRecord     INC     checksum
                BEQ     recordRead
badChecksum     LDX     #checksumText
recordError     BSR     noteError
recordRead      JMP     nextRecord

* Writes or compares B at `cursor`, which advances.
placeByte       LDX     loadError
                BNE     bytePlaced
                LDX     cursor
                STX     first
                INX
                STX     cursor
                DEX
                TBA
                TST     verifying
                BNE     compareByte
                JSR     storeByte
compareByte     CMPA    0,X
                BEQ     bytePlaced
                LDX     #addressText
                BRA     noteError
bytePlaced      RTS

* Keeps message X if it is the first.
noteError       LDD     loadError
                BNE     errorNoted
                STX     loadError
errorNoted      RTS

* B = the record's next byte.
recordByte      BSR     loadByte
                BCC     badChecksum
                TBA
                ADDA    checksum
                STAA    checksum
                RTS

* B = the value of two digits. C is set if they are digits.
loadByte        BSR     loadChar
                JSR     digitValue
                BCC     byteLoaded
                LDAB    #16
                MUL
                BSR     loadChar
                JSR     digitValue
                BCC     byteLoaded
                ABA
                TAB
                SEC
byteLoaded      RTS

* A = the next character. The terminal can cancel, even while the host is sending.
loadChar        PSHB
                JSR     terminalPort
                PULB
                CPX     loadPort
                BEQ     pollLoadPort
                JSR     checkAbort
pollLoadPort    LDX     loadPort
                JSR     receiveByte
                BEQ     loadChar
                CMPA    #CTRL_X
                BEQ     loadCancelled
                RTS
loadCancelled   JMP     prompt

offset          JSR     skipBlanks
                BEQ     showLoadOffset
                TAB
                CMPB    #'-'
                BNE     readLoadOffset
                JSR     nextChar
readLoadOffset  JSR     argument
                JSR     noMoreArguments
                CMPB    #'-'
                BNE     setLoadOffset
                LDD     #0
                SUBD    SHFTREG
                XGDX
setLoadOffset   STX     loadOffset
showLoadOffset  LDX     #loadOffset
                JSR     printAddress
                JMP     prompt

doneText        FCB     'done',EOT
checksumText    FCB     'chksum error',EOT
addressText     FCB     'error addr ',EOT
wideText        FCB     'Only S1 records can be loaded',EOT
