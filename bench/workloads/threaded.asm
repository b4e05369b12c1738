* Benchmark: a byte-code interpreter, which jumps through a table for each
* operation. Its program adds up the lengths of Collatz sequences, for ever.
* Y is its program counter, and its values are on the stack.
SEED    EQU     $00
VALUE   EQU     $02
TOTAL   EQU     $04

        ORG     $C000
START   LDS     #$7FFF
        LDD     #1
        STD     SEED
        STD     TOTAL
        LDY     #PROGRAM
NEXT    LDAB    0,Y
        INY
        LDX     #TABLE
        ABX
        LDX     0,X
        JMP     0,X

LITERAL LDAB    0,Y
        CLRA
        INY
PUSHD   PSHB
        PSHA
        BRA     NEXT
LOAD    BSR     OPERAND
        LDD     0,X
        BRA     PUSHD
STORE   BSR     OPERAND
        PULA
        PULB
        STD     0,X
        BRA     NEXT
PLUS    PULA
        PULB
        TSX
        ADDD    0,X
        STD     0,X
        BRA     NEXT
MASK    PULA
        PULB
        TSX
        ANDA    0,X
        ANDB    1,X
        STD     0,X
        BRA     NEXT
HALVE   TSX
        LSR     0,X
        ROR     1,X
        BRA     NEXT
COPY    PULX
        PSHX
        PSHX
        BRA     NEXT
IFZERO  PULX
        CPX     #0
        BEQ     GOTO
        INY
        INY
        BRA     NEXT
GOTO    LDY     0,Y
        BRA     NEXT

OPERAND LDAB    0,Y
        INY
        CLRA
        XGDX
        RTS

TABLE   FDB     LITERAL,LOAD,STORE,PLUS,MASK,HALVE,COPY,IFZERO,GOTO
LIT     EQU     0
GET     EQU     2
PUT     EQU     4
SUM     EQU     6
BOTH    EQU     8
HALF    EQU     10
TWIN    EQU     12
JZ      EQU     14
GO      EQU     16

PROGRAM FCB     GET,SEED,LIT,1,SUM,LIT,127,BOTH,TWIN,PUT,SEED,PUT,VALUE
AGAIN   FCB     GET,TOTAL,LIT,1,SUM,PUT,TOTAL,GET,VALUE,HALF,JZ
        FDB     PROGRAM
        FCB     GET,VALUE,LIT,1,BOTH,JZ
        FDB     EVEN
        FCB     GET,VALUE,TWIN,TWIN,SUM,SUM,LIT,1,SUM,PUT,VALUE
EVEN    FCB     GET,VALUE,HALF,PUT,VALUE,GO
        FDB     AGAIN

        ORG     $FFFE
        FDB     START
