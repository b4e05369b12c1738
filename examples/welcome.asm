* Blinks an LED, greets the terminal and counts a button's presses.
* In the IDE, press Run, and then the button on the board.
*
*   hc11 run examples/welcome.asm --board examples/starter.yaml \
*       --set button=1@1s --max-cycles 2s

        INCLUDE "hc11e9.inc"

LCDCMD  EQU     $8000           bit 7 reads 1 while it is busy
LCDDATA EQU     $8001

        ORG     $0000
TICKS   RMB     1               left until the LED changes
PRESSES RMB     1               as two decimal digits

        ORG     $D000
START   LDS     #$01FF
        LDX     #REGBASE
        CLR     PRESSES
        LDAA    #1
        STAA    TICKS
        BSR     GREET
        BSR     LCDON
        BSR     SHOW
        LDAA    #RTII           interrupt every 4 ms
        STAA    TMSK2
        CLI

UP      BRSET   <PORTA,X PA0 UP   until the button is down
        BSET    <PORTA,X PA5    light the lamp
        LDAA    PRESSES
        ADDA    #1
        DAA
        STAA    PRESSES
        BSR     SHOW
DOWN    BRCLR   <PORTA,X PA0 DOWN
        BCLR    <PORTA,X PA5
        BRA     UP

* Sends the greeting to the terminal, at 9600 baud.
GREET   LDAA    #$30
        STAA    BAUD
        LDAA    #TE
        STAA    SCCR2
        LDY     #HELLO
SEND    BRCLR   <SCSR,X TDRE SEND
        LDAA    0,Y
        STAA    SCDR
        INY
        TST     0,Y
        BNE     SEND
        RTS

* Turns the display on, and writes its heading.
LCDON   LDAA    #$38            8 bits, 2 lines
        BSR     COMMAND
        LDAA    #$0C            on, with no cursor
        BSR     COMMAND
        LDY     #HEADING
NEXT    LDAA    0,Y
        BSR     PRINT
        INY
        TST     0,Y
        BNE     NEXT
        RTS

* Shows PRESSES in the display's second row.
SHOW    LDAA    #$C0
        BSR     COMMAND
        LDAA    PRESSES
        LSRA
        LSRA
        LSRA
        LSRA
        BSR     DIGIT
        LDAA    PRESSES
DIGIT   ANDA    #$0F
        ADDA    #'0
PRINT   TST     LCDCMD
        BMI     PRINT
        STAA    LCDDATA
        RTS

COMMAND TST     LCDCMD
        BMI     COMMAND
        STAA    LCDCMD
        RTS

* The real-time interrupt changes the LED twice a second.
TICK    LDAA    #RTIF           writing a one clears a flag
        STAA    TFLG2
        DEC     TICKS
        BNE     RETURN
        LDAA    #122
        STAA    TICKS
        LDAA    PORTA
        EORA    #PA4
        STAA    PORTA
RETURN  RTI

HELLO   FCB     'Hello from the 68HC11!',13,10,0
HEADING FCB     'Button presses:',0

        ORG     RTI_VEC
        FDB     TICK
        ORG     RESET_VEC
        FDB     START
