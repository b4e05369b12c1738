* The two routines in the boot ROM of a 711E9. The SCI must be on. Only a reset ends them.

                INCLUDE "hc711e9.inc"

                ORG     $BF00
                JMP     program
                JMP     dump

* Sends the memory from Y on.
dump            LDAA    0,Y
                BSR     send
                INY
                BRA     dump

* Says $FF. Then programs each byte that comes at Y, for X cycles, and answers with what it reads.
program         LDAA    #$FF
                BSR     send
awaitByte       LDAB    SCSR
                BITB    #RDRF
                BEQ     awaitByte
                LDAA    SCDR
                CMPA    0,Y
                BEQ     answer
                LDAB    #ELAT
                STAB    PPROG
                STAA    0,Y
                LDAB    #ELAT|EPGM
                STAB    PPROG
                PSHX
                XGDX
burn            SUBD    #7                  ; the cycles of this loop
                BCC     burn
                PULX
                CLR     PPROG
answer          LDAA    0,Y
                BSR     send
                INY
                BRA     awaitByte

send            LDAB    SCSR
                BPL     send
                STAA    SCDR
                RTS
