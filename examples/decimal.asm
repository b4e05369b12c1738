* Routines with tests: see decimal.test.yaml.
*
*   hc11 test examples/decimal.test.yaml

        ORG     $0000
DIGITS  RMB     3

        ORG     $D000
* Writes A to DIGITS as three decimal characters. Keeps X and Y.
DECIMAL PSHX
        TAB
        CLRA
        LDX     #10
        IDIV
        ADDB    #'0
        STAB    DIGITS+2
        XGDX
        LDX     #10
        IDIV
        ADDB    #'0
        STAB    DIGITS+1
        XGDX
        ADDB    #'0
        STAB    DIGITS
        PULX
        RTS

* Turns the character in A into its value. Sets C if it is no digit.
VALUE   SUBA    #'0
        CMPA    #10
        BHS     NODIGIT
        CLC
        RTS
NODIGIT SEC
        RTS
