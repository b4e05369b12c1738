* A job: turns off the software protection of an EEPROM on the bus. The address is where it has $5555.

                ORG     job
                LDAB    #$80
                BSR     command
                LDAB    #$20
                BSR     command
setDelay        LDX     #0                  ; rounds of 6 cycles
wait            DEX
                BNE     wait
                RTS

command         LDAA    #$AA
                STAA    0,X
                COMA
second          STAA    >0                  ; the host fills in where it has $2AAA
                STAB    0,X
                RTS
