* HELP.

help            LDX     #helpText
helpLine        JSR     printLine
                JSR     checkAbort
                INX
                TST     0,X
                BNE     helpLine
                JMP     prompt

helpText        FCB     'ASM [<addr>]  Assemble and disassemble',EOT
                FCB     '    RETURN next, CTRL-J next byte, ^ back, / again, CTRL-A leave',EOT
                FCB     'BF <addr1> <addr2> [<data>]  Fill memory',EOT
                FCB     'BR [-][<addr>]...  Set or remove breakpoints',EOT
                FCB     'BULK, BULKALL  Erase the EEPROM, or that and CONFIG',EOT
                FCB     'CALL [<addr>], G [<addr>]  Run a subroutine, or a program',EOT
                FCB     'EEMOD [<addr1> [<addr2>]]  Where the EEPROM is',EOT
                FCB     'LOAD T, VERIFY T  Load or compare S-records',EOT
                FCB     'MD [<addr1> [<addr2>]]  Show memory',EOT
                FCB     'MM [<addr>], [<addr>]/  Change memory',EOT
                FCB     '    SPACE next, ^ back, / again, <addr>O branch offset, RETURN leave',EOT
                FCB     'MOVE <addr1> <addr2> [<dest>]  Copy memory',EOT
                FCB     'OFFSET [-]<n>  Shift what LOAD loads',EOT
                FCB     'P  Go on from a breakpoint',EOT
                FCB     'RM [P|Y|X|A|B|C|S]  Show and change registers',EOT
                FCB     'STOPAT <addr>, T [<n>]  Step to an address, or n times',EOT
                FCB     'TM  Talk to the host: CTRL-B break, CTRL-A leave',EOT
                FCB     'XBOOT [<addr1> [<addr2>]]  Bootstrap another chip',EOT
                FCB     'RETURN repeats, CTRL-W pauses, CTRL-X or DELETE cancels',EOT
                FCB     0
