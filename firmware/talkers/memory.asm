* The talker for reading and writing memory. It acts only on a whole frame whose CRC is right:
*
*   request: length, sequence, routine, address (2), count, mode, data..., CRC (2)
*   reply:   sequence, what the routine sends..., CRC (2)
*
* The CRC's polynomial is $1021. A request's starts at $FFFF, and a reply's at 0. A length of 0 is
* ignored, so zeros bring it back into step. A routine gets the address in X, the data in Y and the
* count in B. Those that do not fit here are jobs, which the host writes over the start-up code.

                INCLUDE "chip.inc"
                INCLUDE "start.inc"

                IF      RAM_FIRST=0
JOB_SIZE        EQU     56
DATA_SIZE       EQU     32
                ELSE
JOB_SIZE        EQU     34
DATA_SIZE       EQU     3
                ENDIF
STACK_TOP       EQU     $FF
SHORTEST        EQU     8

                ORG     RAM_FIRST
job             CHECK_IMAGE
                CHANGE_RATE
                BRA     listen

                ORG     job+JOB_SIZE
listen          LDS     #STACK_TOP
                LDX     #$FFFF
                STX     <crc
                BSR     get
                TAB
                SUBA    #SHORTEST
                CMPA    #DATA_SIZE
                BHI     listen
                LDX     #sequence
receive         BSR     get
                STAA    0,X
                INX
                DECB
                BNE     receive
                LDD     <crc
                BNE     listen

                LDD     <sequence
                STAB    <call+1
                BSR     put
                LDX     <address
                LDY     #data
                LDAB    <count
call            JSR     <0
                BSR     finish
                BRA     listen

read            LDAA    0,X
                BSR     put
                INX
                DECB
                BNE     read
                RTS

write           LDAA    0,Y
                STAA    0,X
                INX
                INY
                DECB
                BNE     write
                RTS

get             LDAA    SCSR
                ANDA    #RDRF
                BEQ     get
                LDAA    SCDR
                BRA     addToCrc

* Sending the CRC's high byte moves its low byte there.
finish          BSR     putHigh
putHigh         LDAA    <crc
put             TST     SCSR
                BPL     put
                STAA    SCDR
addToCrc        PSHA
                PSHB
                PSHX
                EORA    <crc
                LDAB    <crc+1
                LDX     #8
nextBit         ASLD
                BCC     shifted
                EORA    #$10
                EORB    #$21
shifted         DEX
                BNE     nextBit
                STD     <crc
                PULX
                PULB
                PULA
                RTS

balance                                     ; makes the image's sum 0
crc             RMB     2
sequence        RMB     1
routine         RMB     1
address         RMB     2
count           RMB     1
mode            RMB     1
data            RMB     DATA_SIZE+2
                IF      STACK_TOP+1-*<8
                ERROR   there is no room for the stack
                ENDIF
