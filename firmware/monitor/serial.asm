* The SCI and a 6850 ACIA. Each has its data register just after its status register,
* so a port is known by the address of its status, in X.

ACIA            EQU     $9800
ACIA_DEVICE     EQU     1
ACIA_RDRF       EQU     $01
ACIA_TDRE       EQU     $02
ACIA_RESET      EQU     $03
ACIA_8N1        EQU     $16                 ; with the clock divided by 64
ACIA_BREAK      EQU     $60
BAUD_9600       EQU     $30                 ; with an 8 MHz crystal

                IFDEF   EVB
TERMINAL_DEVICE EQU     ACIA_DEVICE
                ELSE
TERMINAL_DEVICE EQU     0
                ENDIF

* X = the port. B is lost.
hostPort        LDAB    HOSTDEV
                BRA     portOf
terminalPort    LDAB    IODEV
portOf          LDX     #SCSR
                CMPB    #ACIA_DEVICE
                BNE     portFound
                LDX     #ACIA
portFound       RTS

* Keeps all registers.
openTerminal    PSHX
                PSHB
                BSR     terminalPort
                BSR     openPort
                PULB
                PULX
                RTS

* Sets port X to 8 data bits, no parity and 1 stop bit. B is lost.
openPort        CPX     #SCSR
                BEQ     openSci
                LDAB    #ACIA_RESET
                STAB    ACIA
                LDAB    #ACIA_8N1
                STAB    ACIA
                RTS
openSci         LDAB    #BAUD_9600
                STAB    BAUD
                CLR     SCCR1
                LDAB    #TE|RE
                STAB    SCCR2
                RTS

* Sends B to port X. A is lost. An interrupt handler may print too, so the last look
* and the write are masked.
sendByte        BSR     awaitRoom
                TPA
                SEI
                BSR     awaitRoom
                STAB    1,X
                TAP
                RTS

awaitRoom       CPX     #SCSR
                BNE     awaitAciaRoom
                BRCLR   0,X TDRE *
                RTS
awaitAciaRoom   BRCLR   0,X ACIA_TDRE *
                RTS

* Waits until the SCI has sent everything. A is lost.
drainSci        LDAA    SCSR
                BITA    #TC
                BEQ     drainSci
                RTS

* A = seven bits from port X, or 0 with Z set if nothing has come.
receiveByte     BSR     feedWatchdog
                LDAA    #RDRF
                CPX     #SCSR
                BEQ     testReceived
                LDAA    #ACIA_RDRF
testReceived    ANDA    0,X
                BEQ     received
                LDAA    1,X
                ANDA    #$7F
received        TSTA
                RTS

* A is lost.
feedWatchdog    LDAA    #$55
                STAA    COPRST
                COMA
                STAA    COPRST
                RTS
