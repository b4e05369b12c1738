* A monitor that works as BUFFALO does. The build defines EVB or F1 for those boards,
* and supplies opcodes.inc, which it makes from the instruction table.

                IFDEF   F1
MONRAM          EQU     $0300
                INCLUDE "hc11f1.inc"
                ELSE
                INCLUDE "hc11e9.inc"
                ENDIF
                INCLUDE "buffalo.inc"
                INCLUDE "variables.asm"

                ORG     $E000
                INCLUDE "start.asm"
                INCLUDE "serial.asm"
                INCLUDE "print.asm"
                INCLUDE "input.asm"
                INCLUDE "prompt.asm"
                INCLUDE "eeprom.asm"
                INCLUDE "memory.asm"
                INCLUDE "modify.asm"
                INCLUDE "registers.asm"
                INCLUDE "breakpoints.asm"
                INCLUDE "execute.asm"
                INCLUDE "load.asm"
                INCLUDE "host.asm"

* On the F1 board the chip's EEPROM hides $EE00-$EFFF.
                ORG     $F000
                INCLUDE "assembler.asm"
                INCLUDE "disassembler.asm"
                INCLUDE "opcodes.inc"
                INCLUDE "help.asm"
                INCLUDE "entries.asm"
