* Constants, and the monitor's RAM. What programs may know of lies where BUFFALO 3.4 has it.

CTRL_A          EQU     $01
CTRL_B          EQU     $02
BACKSPACE       EQU     $08
TAB_KEY         EQU     $09
LINE_FEED       EQU     $0A
RETURN          EQU     $0D
CTRL_W          EQU     $17
CTRL_X          EQU     $18
SPACE           EQU     $20
COMMA           EQU     $2C
DELETE          EQU     $7F

JMP_OPCODE      EQU     $7E
SWI_OPCODE      EQU     $3F

LINE_LIMIT      EQU     35
BREAKPOINTS     EQU     4

                IFDEF   F1
EEPROM_START    EQU     $EE00
                ELSE
EEPROM_START    EQU     $B600
                ENDIF
EEPROM_END      EQU     EEPROM_START+$1FF

* The monitor's stack needs 24 bytes, and so stays above $47 unless it is interrupted.
USER_STACK      EQU     MONRAM+$41
MONITOR_STACK   EQU     MONRAM+$5F

                ORG     MONITOR_STACK+1
userP           RMB     2
userY           RMB     2
userX           RMB     2
userA           RMB     1
userB           RMB     1
userC           RMB     1
userS           RMB     2

                ORG     INBUFF
                RMB     LINE_LIMIT+1        ; always ends with RETURN
hiddenOpcodes   RMB     BREAKPOINTS         ; what the SWIs replaced
armed           RMB     1                   ; ARMED_MARK while they are in the program
userSwi         RMB     2

                ORG     SHFTREG+2
eepromFirst     RMB     2
eepromLast      RMB     2
breakpoints     RMB     2*BREAKPOINTS       ; 0 is a free place

                ORG     HOSTDEV+1
digitCount      RMB     1                   ; of the last number read

                ORG     CHRCNT+1
lastOpened      RMB     2                   ; where MD and MM go by default
loadOffset      RMB     2
linePointer     RMB     2

* Each command uses these in its own way.
first           RMB     2
last            RMB     2
cursor          RMB     2
form            RMB     2                   ; a row of the opcode table
scratch         RMB     6

* While stepping
afterStep       EQU     scratch
userXirq        EQU     scratch+2
addedMask       EQU     scratch+4

* While assembling
name            EQU     scratch             ; five letters, until they are found
code            EQU     scratch             ; then up to five bytes
endKey          EQU     scratch+5

* While loading
loadPort        EQU     scratch
loadError       EQU     scratch+2           ; a message, or 0
checksum        EQU     scratch+4
verifying       EQU     scratch+5
