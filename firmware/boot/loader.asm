* The boot ROM's loader: it takes a program from the SCI into RAM, and starts it.
* The build defines the chip's facts: ENTRY, RAM_FIRST, RAM_END, RESIDENT, EEPROM_END,
* FIXED_LENGTH, SECURABLE, HAS_UTILITIES and ID. It all has to fit below the ID.

                INCLUDE "chip.inc"

FAST            EQU     SCP1|SCR1           ; E/256
SLOWER          EQU     SCP0|SCR0           ; with those, E/1664
FAST_PATIENCE   EQU     539                 ; rounds of awaitByte: four characters
SLOW_PATIENCE   EQU     3504

                ORG     ENTRY
                LDS     #RAM_END-1
                LDX     #REGBASE
                BSET    SPCR-REGBASE,X DWOM
                LDD     #FAST<<8|TE|RE
                STAA    BAUD-REGBASE,X
                STAB    SCCR2-REGBASE,X

                IF      SECURABLE
                BRSET   CONFIG-REGBASE,X NOSEC greet
                TST     SCSR-REGBASE,X
                BSET    SCDR-REGBASE,X $FF  ; sends it
                CLR     BPROT_OFFSET,X
wipe            LDX     #RESIDENT
                BSR     erase
checkBlank      CMPA    0,X
                BNE     wipe
                INX
                CPX     #EEPROM_END&$FFFF
                BNE     checkBlank
                TSX                         ; the size of the RAM
wipeRam         PSHA
                DEX
                BNE     wipeRam
                LDS     #RAM_END-1
                LDX     #REGBASE
                BSR     erase               ; CONFIG comes last, as that ends the security
                ENDIF

* A break, until the host's first start bit.
greet           INC     SCCR2-REGBASE,X     ; SBK
                BRSET   PORTD-REGBASE,X PD0 *
                DEC     SCCR2-REGBASE,X
                BRCLR   SCSR-REGBASE,X RDRF *

                IF      FIXED_LENGTH
                LDAA    SCDR-REGBASE,X
                BEQ     runResident
                CMPA    #$55
                BEQ     run
                INCA
                BEQ     load
                BSET    BAUD-REGBASE,X SLOWER
load            LDY     #RAM_FIRST
nextByte        BRCLR   SCSR-REGBASE,X RDRF *
                ELSE
                LDD     #FAST_PATIENCE
                BRCLR   SCDR-REGBASE,X $FF runResident
                BRSET   SCDR-REGBASE,X $FF load
                BSET    BAUD-REGBASE,X SLOWER
                LDD     #SLOW_PATIENCE
load            STD     TOC1-REGBASE,X
                LDY     #RAM_FIRST
nextByte        LDD     TOC1-REGBASE,X
awaitByte       BRSET   SCSR-REGBASE,X RDRF store
                NOP                         ; these two make a round 19 cycles
                BRN     *
                SUBD    #1
                BNE     awaitByte
                BRA     run
                ENDIF

store           LDAA    SCDR-REGBASE,X
                STAA    0,Y
                STAA    SCDR-REGBASE,X
                INY
                CPY     #RAM_END
                BNE     nextByte
run
                IF      HAS_UTILITIES
                LDX     #4200               ; their time of programming, and first address
                LDY     #$D000
                ENDIF
                JMP     RAM_FIRST
runResident     JMP     RESIDENT

                IF      SECURABLE
BPROT_OFFSET    EQU     $35                 ; the A series has nothing there

* Erases all of the EEPROM, and CONFIG too if X is REGBASE. Leaves $FF in A.
erase           LDAB    #ERASE|EELAT
                STAB    PPROG
                STAB    CONFIG-REGBASE,X
                INC     PPROG               ; EEPGM
                LDAA    #$18                ; over 20 ms at 2 MHz
erasing         SUBD    #1
                BCC     erasing
                CLR     PPROG
                RTS
                ENDIF

                ORG     $BFD4
                FDB     ID
                ORG     $BFFE
                FDB     ENTRY
