* The second serial port: TM, the host's side of LOAD, and XBOOT.

ROUTING_LATCH   EQU     $4000               ; on the EVB, 1 connects the SCI to the host
BREAK_ROUNDS    EQU     33333               ; 100 ms at 2 MHz
BAUD_7812       EQU     $22
BOOT_BLOCK      EQU     $C000
BOOT_LENGTH     EQU     256
BOOT_SYNC       EQU     $FF

* X = the host's port. Z is set if it is the terminal's too. B is lost.
sharesPort      JSR     terminalPort
                STX     cursor
                JSR     hostPort
                CPX     cursor
                RTS

* X = the host's port, ready for use. B is lost.
openHost        BSR     sharesPort
                BEQ     noHost
                IFDEF   EVB
                LDAB    #1
                STAB    ROUTING_LATCH
                ENDIF
                JMP     openPort
noHost          LDX     #noHostText
                JMP     fail

closeHost
                IFDEF   EVB
                CLR     ROUTING_LATCH
                ENDIF
                RTS

* Sends the rest of the line to the host, whose port is left in X. With only one port,
* a command goes to the terminal, which may be a computer that obeys it.
commandHost     JSR     skipBlanks
                BEQ     openHost
                BSR     sharesPort
                BEQ     sendCommand
                BSR     openHost
sendCommand     JSR     currentChar
                JSR     nextChar
                TAB
                JSR     sendByte
                CMPB    #RETURN
                BNE     sendCommand
                RTS

transparent     JSR     noMoreArguments
                BSR     openHost
                STX     loadPort
relay           LDX     loadPort
                JSR     receiveByte
                BEQ     relayKey
                JSR     terminalPort
                TAB
                JSR     sendByte
relayKey        JSR     pollKey
                BEQ     relay
                LDX     loadPort
                CMPA    #CTRL_B
                BEQ     sendBreak
                CMPA    #CTRL_A
                BEQ     leaveHost
                TAB
                JSR     sendByte
                BRA     relay
leaveHost       BSR     closeHost
                JMP     prompt

sendBreak       CPX     #SCSR
                BEQ     sciBreak
                LDX     #ACIA
                LDD     #(ACIA_8N1|ACIA_BREAK)<<8|ACIA_8N1
                BRA     holdBreak
sciBreak        LDX     #SCCR2
                LDD     #(TE|RE|SBK)<<8|TE|RE
holdBreak       STAA    0,X
                PSHX
                LDX     #BREAK_ROUNDS
                JSR     delay
                PULX
                STAB    0,X
                BRA     relay

* Sends a block as a chip in bootstrap mode expects it, and then puts the rate back.
crossBoot       LDX     #BOOT_BLOCK
                JSR     argumentOr
                STX     first
                LDAB    #BOOT_LENGTH-1
                ABX
                JSR     lastArgumentOr
                STX     last
                CPX     first
                BHS     beginBoot
                JMP     badArgument
beginBoot       JSR     drainSci
                LDAA    BAUD
                PSHA
                LDAA    #BAUD_7812
                STAA    BAUD
                LDAA    SCCR2
                ORAA    #TE
                STAA    SCCR2
                LDX     #SCSR
                LDAB    #BOOT_SYNC
                JSR     sendByte
                LDY     first
                DEY
bootByte        INY
                LDAB    0,Y
                JSR     sendByte
                JSR     feedWatchdog
                CPY     last
                BNE     bootByte
                JSR     drainSci
                PULA
                STAA    BAUD
                JMP     prompt

noHostText      FCB     'No host port',EOT
