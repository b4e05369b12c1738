* A job: starts the program at the address, with the frame's mode in HPRIO.

                INCLUDE "chip.inc"

                ORG     job
                JSR     finish
sending         LDAA    SCSR
                ANDA    #TC
                BEQ     sending
setStack        LDS     #0
                LDAA    <mode
                STAA    HPRIO
                JMP     0,X
