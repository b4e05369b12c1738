* The talker for single steps. An output compare interrupts the program after one instruction.
* It keeps only $70-$D5, and uses 14 bytes of the program's stack.
*
* A command is a byte below $80 and then its complement: 0 asks for the report again, 1 to 7 skip that
* many bytes, and more are the cycles from now to the interrupt. The report is: how many commands it has
* obeyed, SP+1, the stacked registers, five bytes at PC, and the registers that hold the ports.

                INCLUDE "chip.inc"
                INCLUDE "start.inc"

                IF      IS_F1=0
COMPARE         EQU     TOC5
FLAG            EQU     OC5F
LOW_PORTS       EQU     5                   ; reading PORTCL could answer a handshake
                ELSE
COMPARE         EQU     TOC3                ; later boot ROMs of the F1 have no vector for OC5
FLAG            EQU     OC3F
LOW_PORTS       EQU     8
                ENDIF

                ORG     RAM_FIRST
                CHECK_IMAGE
                CHANGE_RATE
                JMP     prepare

* The host finds the time that lets just one instruction run by trying this NOP.
trial           NOP
enter           JMP     >0

                IF      REGBASE=0
                ORG     $D7                 ; the D series has too little RAM below
                ENDIF
prepare         LDD     #0                  ; HPRIO and CONFIG
                STAA    HPRIO-REGBASE,X
                STAB    CONFIG-REGBASE,X
                IF      IS_F1
setSelects      LDAA    #0
                STAA    CSCTL-REGBASE,X
                ENDIF
                BSET    TMSK1-REGBASE,X FLAG
setStack        LDS     #0
                LDX     #trial
                PSHX
                LDX     #0
                PSHX
                PSHX
                PSHX
                LDAA    #$C0                ; CCR, with I clear
                PSHA
                BRA     report

                ORG     $70
stopped         INC     obeyed
report          TSX
                PSHX
                LDAA    <obeyed
                PSHA
                TSX
                LDAB    #12
                BSR     send
                INS
                PULX
                LDX     7,X
                LDAB    #5
                BSR     send
                LDX     #REGBASE
                LDAB    #LOW_PORTS
                BSR     send
                LDX     #PORTD
                LDAB    #3
                BSR     send

restart         LDAA    #$FF
listen          TAB
await           LDAA    SCSR
                ANDA    #RDRF
                BEQ     await
                LDAA    SCDR
                BPL     listen
                COMA
                CBA
                BNE     restart
                CLRA
                CMPB    #8
                BHS     step
                TSTB
                BEQ     report
                TSX
                ADDD    7,X
                STD     7,X
                BRA     stopped

step            ADDD    TCNT
                STD     COMPARE
                LDAA    #FLAG
                STAA    TFLG1
                RTI

send            TST     SCSR
                BPL     send
                LDAA    0,X
                STAA    SCDR
                INX
                DECB
                BNE     send
                RTS

                IF      IS_F1=0
                ORG     $D3
                ELSE
                ORG     $D9
                ENDIF
                BRA     stopped
obeyed          FCB     0
balance         RMB     1                   ; makes the image's sum 0
