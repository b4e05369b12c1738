* A job: writes one page of an EEPROM on the bus, and waits while it is busy. A mode other than 0 puts
* the code of its software protection first, which leaves that on.

                ORG     job
                LDAA    <mode
                BEQ     load
                LDAA    #$AA
first           STAA    >0                  ; the host fills in where the chip has $5555
                COMA
second          STAA    >0                  ; and $2AAA
                LDAA    #$A0
third           STAA    >0
load            JSR     write
setDelay        LDX     #0                  ; rounds of 6 cycles
wait            DEX
                BNE     wait
                RTS
