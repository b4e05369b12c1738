* A job: gives each byte one pulse, with the frame's mode in PPROG. That erases or programs
* EEPROM, CONFIG or EPROM.

                ORG     job
burn            LDAA    <mode
latch           STAA    >0                  ; the host fills in the control register
                LDAA    0,Y
                STAA    0,X
pulse           INC     >0
                PSHX
setDelay        LDX     #0                  ; and the rounds, of 6 cycles each
wait            DEX
                BNE     wait
                PULX
release         CLR     >0
                INX
                INY
                DECB
                BNE     burn
                RTS
