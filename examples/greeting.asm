* Asks for your name and greets you, through the monitor's routines.
*
*   echo Ada | hc11 run examples/greeting.asm

        INCLUDE "buffalo.inc"

        ORG     $2000
        LDX     #ASK
        JSR     OUTSTRG0
        LDX     #NAME
NEXT    JSR     INCHAR          waits for a key, and echoes it
        CMPA    #$20
        BLO     GREET           Return, or another control key
        STAA    0,X
        INX
        CPX     #LAST
        BNE     NEXT

GREET   LDAA    #EOT
        STAA    0,X
        LDX     #HELLO
        JSR     OUTSTRG0        NAME follows HELLO, so this prints both
        JSR     OUTCRLF
        RTS                     back to the monitor

ASK     FCB     'Your name? ',EOT
HELLO   FCC     'Hello, '
NAME    RMB     40
LAST    RMB     1
