* The monitor's entry points, variables and RAM vectors.
* A program for the F1 board defines MONRAM as $0300 first.

MONRAM   EQU    $0000
EOT      EQU    $04             ends a text

WARMST   EQU    $FF7C           go to the prompt
BPCLR    EQU    $FF7F           clear the breakpoints
RPRINT   EQU    $FF82           print the user's registers
HEXBIN   EQU    $FF85           shift the digit in A into SHFTREG, or else count it in TMP1
BUFFARG  EQU    $FF88           read a number from INBUFF into SHFTREG
TERMARG  EQU    $FF8B           read a number from the terminal into SHFTREG
CHGBYT   EQU    $FF8E           if a number was read, write its low byte at X, in EEPROM too
READBUFF EQU    $FF91           A = the current character of INBUFF
INCBUFF  EQU    $FF94           go to the next one
DECBUFF  EQU    $FF97           go to the one before
WSKIP    EQU    $FF9A           go past blanks; Z is set at the end of the line
CHKABRT  EQU    $FF9D           obey Ctrl-W, Ctrl-X and Delete
UPCASE   EQU    $FFA0           make A upper case
WCHEK    EQU    $FFA3           Z is set if A is a space, a comma or a tab
DCHEK    EQU    $FFA6           as WCHEK, or if A is CR
INITIO   EQU    $FFA9           set up the port that IODEV names (INIT is a register's name)
INPUT    EQU    $FFAC           A = a character, or 0 if none has come
OUTPUT   EQU    $FFAF           print A
OUTLHLF  EQU    $FFB2           print the high digit of A, which is lost
OUTRHLF  EQU    $FFB5           print the low digit of A, which is lost
OUTA     EQU    $FFB8           print A
OUT1BYT  EQU    $FFBB           print the byte at X, and advance X
OUT1BSP  EQU    $FFBE           the same and a space; A is lost
OUT2BSP  EQU    $FFC1           the same for two bytes
OUTCRLF  EQU    $FFC4           begin a new line; A is lost
OUTSTRG  EQU    $FFC7           OUTCRLF, then OUTSTRG0
OUTSTRG0 EQU    $FFCA           print the text at X, up to EOT
INCHAR   EQU    $FFCD           wait for a character, echo it, and leave it in A
VECINIT  EQU    $FFD0           fill each RAM vector that holds no JMP

* The same, as the manuals spell them. OUTSTR is left out, as they disagree on which it is.
.WARMST  EQU    WARMST
WARM     EQU    WARMST
.BPCLR   EQU    BPCLR
.RPRINT  EQU    RPRINT
.HEXBIN  EQU    HEXBIN
.BUFFAR  EQU    BUFFARG
.TERMAR  EQU    TERMARG
.CHGBYT  EQU    CHGBYT
.READBU  EQU    READBUFF
.INCBUF  EQU    INCBUFF
.DECBUF  EQU    DECBUFF
.WSKIP   EQU    WSKIP
.CHKABR  EQU    CHKABRT
.UPCASE  EQU    UPCASE
.WCHEK   EQU    WCHEK
.DCHEK   EQU    DCHEK
.INIT    EQU    INITIO
.INPUT   EQU    INPUT
.OUTPUT  EQU    OUTPUT
.OUTLHL  EQU    OUTLHLF
OUTLHL   EQU    OUTLHLF
.OUTRHL  EQU    OUTRHLF
OUTRHL   EQU    OUTRHLF
.OUTA    EQU    OUTA
OUTCHR   EQU    OUTA
.OUT1BY  EQU    OUT1BYT
.OUT1BS  EQU    OUT1BSP
.OUT2BS  EQU    OUT2BSP
.OUTCRL  EQU    OUTCRLF
OUTCRL   EQU    OUTCRLF
NLOUT    EQU    OUTCRLF
.OUTSTR  EQU    OUTSTRG
NLSTR    EQU    OUTSTRG
.OUTST0  EQU    OUTSTRG0
.OUTSTO  EQU    OUTSTRG0
OUTSTRGO EQU    OUTSTRG0
.INCHAR  EQU    INCHAR
INCHR    EQU    INCHAR
.VECINIT EQU    VECINIT
.VECINT  EQU    VECINIT

INBUFF   EQU    MONRAM+$6B      the command line
SHFTREG  EQU    MONRAM+$96      two bytes
TMP1     EQU    MONRAM+$C0
         IF     MONRAM == 0
IODEV    EQU    $A5             the terminal's port: 0 is the SCI, and 1 an ACIA
         ELSE
IODEV    EQU    MONRAM+$A7
         ENDIF
AUTOLF   EQU    IODEV-1         0 sends CR and LF alone, until the next prompt
EXTDEV   EQU    IODEV+1         1 if the board has an ACIA
HOSTDEV  EQU    IODEV+2         the host's port
CHRCNT   EQU    IODEV+4         characters printed on this line

* Each interrupt goes to three bytes of RAM, which hold a JMP.
JSCI     EQU    MONRAM+$C4
JSPI     EQU    MONRAM+$C7
JPAIE    EQU    MONRAM+$CA
JPAO     EQU    MONRAM+$CD
JTOF     EQU    MONRAM+$D0
JTOC5    EQU    MONRAM+$D3
JTOC4    EQU    MONRAM+$D6
JTOC3    EQU    MONRAM+$D9
JTOC2    EQU    MONRAM+$DC
JTOC1    EQU    MONRAM+$DF
JTIC3    EQU    MONRAM+$E2
JTIC2    EQU    MONRAM+$E5
JTIC1    EQU    MONRAM+$E8
JRTI     EQU    MONRAM+$EB
JIRQ     EQU    MONRAM+$EE
JXIRQ    EQU    MONRAM+$F1
JSWI     EQU    MONRAM+$F4
JILLOP   EQU    MONRAM+$F7
JCOP     EQU    MONRAM+$FA
JCLM     EQU    MONRAM+$FD

* Where a handler's address goes.
UVSCI    EQU    JSCI+1
UVSPI    EQU    JSPI+1
UVPAIE   EQU    JPAIE+1
UVPAO    EQU    JPAO+1
UVTOF    EQU    JTOF+1
UVTOC5   EQU    JTOC5+1
UVTOC4   EQU    JTOC4+1
UVTOC3   EQU    JTOC3+1
UVTOC2   EQU    JTOC2+1
UVTOC1   EQU    JTOC1+1
UVTIC3   EQU    JTIC3+1
UVTIC2   EQU    JTIC2+1
UVTIC1   EQU    JTIC1+1
UVRTI    EQU    JRTI+1
UVIRQ    EQU    JIRQ+1
UVXIRQ   EQU    JXIRQ+1
UVSWI    EQU    JSWI+1
UVILLOP  EQU    JILLOP+1
UVCOP    EQU    JCOP+1
UVCLM    EQU    JCLM+1
