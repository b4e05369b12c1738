* Scans a 4 x 4 keypad on port C, and sends each key to the serial port.
*
*   hc11 run examples/keypad.asm --board examples/trainer.yaml --max-cycles 200ms \
*       --set keys.7=1@10ms --set keys.7=0@60ms

        INCLUDE "hc11e9.inc"

ROWS    EQU     $0F             PC0-PC3; the columns are PC4-PC7, pulled high

        ORG     $D000
START   LDS     #$01FF
        LDAA    #$30            9600 baud
        STAA    BAUD
        LDAA    #TE
        STAA    SCCR2
        CLR     PORTC           a row is low while it is an output, and floats otherwise

SCAN    LDX     #KEYS
        LDAA    #$01
NEXTROW STAA    DDRC
        LDAB    #$10
NEXTKEY BITB    PORTC
        BEQ     PRESSED
        INX
        ASLB
        BNE     NEXTKEY
        ASLA
        BITA    #ROWS
        BNE     NEXTROW
        BRA     SCAN

PRESSED TST     SCSR
        BPL     PRESSED         until TDRE is set
        LDAA    0,X
        STAA    SCDR
HELD    LDX     #1540           10 ms with no contact outlasts the bouncing
QUIET   BITB    PORTC
        BEQ     HELD
        DEX
        BNE     QUIET
        BRA     SCAN

KEYS    FCC     '123A456B789C*0#D'

        ORG     RESET_VEC
        FDB     START
