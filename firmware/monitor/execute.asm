* G, CALL, P, T and STOPAT. A step is made by OC5, whose pin the board joins to XIRQ.

I_MASK          EQU     $10
X_MASK          EQU     $40
OC5_PIN         EQU     $08
* From reading TCNT in `resume` to the first cycle of the user's instruction.
STEP_DELAY      EQU     33

go              BSR     startArgument
run             JSR     arm
                LDX     #0
                STX     afterStep
                JMP     resume

startArgument   LDX     userP
                JSR     lastArgumentOr
                STX     userP
                RTS

call            BSR     startArgument
                LDX     userS
                DEX
                LDD     #returned
                STD     0,X
                DEX
                STX     userS
                BRA     run

* The subroutine's RTS leads here. P stays where the run last began.
returned        PSHA
                TPA
                STAA    userC
                PULA
                STD     userA
                STX     userX
                STY     userY
                STS     userS
                LDS     #MONITOR_STACK
                JMP     report

* An SWI that is no breakpoint belongs to the user's handler, if there is one.
onSwi           TSX
                LDD     7,X
                SUBD    #1
                JSR     findBreakpoint
                BEQ     stopAtSwi
                LDX     userSwi
                CPX     #unhandled
                BEQ     stopAtSwi
                PSHX
                TSX
                LDAB    3,X
                LDAA    4,X
                LDX     5,X
                RTS
stopAtSwi       JSR     takeFrame
                DEX
                STX     userP
                XGDX
                JSR     findBreakpoint
                BEQ     report

* The program's own SWI ends a CALL, so its return address goes.
                LDX     userS
                LDD     #returned
                CPD     1,X
                BNE     report
                INX
                INX
                STX     userS
report          JSR     newLine
                JSR     printRegisters
                JMP     prompt

* The step takes the program past the breakpoint at which it stands.
proceed         JSR     noMoreArguments
                LDX     #run
                BRA     step

trace           LDX     #1
                JSR     lastArgumentOr
                STX     last
                DEX
                CPX     #$FF
                BLO     traceOne
                JMP     badArgument
traceNext       JSR     checkAbort
                JSR     newLine
traceOne        CLR     CHRCNT
                LDX     userP
                JSR     disassemble
                LDX     #traced
                BRA     step
traced          JSR     printRegisters
                DEC     last+1
                BNE     traceNext
                JMP     prompt

stopAt          LDX     userP
                JSR     lastArgumentOr
                STX     last
stepTowards     JSR     checkAbort
                LDX     userP
                CPX     last
                BEQ     report
                CPX     #WARMST             ; from these two the program never comes back
                BEQ     report
                CPX     #unhandled
                BEQ     report
                LDX     #stepTowards

* Runs one instruction, and then jumps to X.
step            SEI
                STX     afterStep
                LDX     UVXIRQ
                STX     userXirq
                LDX     #onStep
                STX     UVXIRQ
                BSR     raiseXirq
                BSR     maskForStep

resume          LDS     userS
                LDX     userP
                PSHX
                LDX     userY
                PSHX
                LDX     userX
                PSHX
                LDD     userA
                PSHA
                PSHB
                LDAA    userC
                PSHA
                LDX     afterStep
                BEQ     leaveMonitor
                LDD     TCNT
                ADDD    #STEP_DELAY
                STD     TOC5
                LDAA    TCTL1
                ANDA    #~OL5               ; the match now lowers the pin
                STAA    TCTL1
leaveMonitor    RTI

onStep          BSR     takeFrame
                BSR     raiseXirq
                LDX     userXirq
                STX     UVXIRQ
                LDAA    userC
                EORA    addedMask
                STAA    userC
                LDX     afterStep
                JMP     0,X

* The pin is left high, as the X bit can never be set again.
raiseXirq       LDAA    PORTA
                ORAA    #OC5_PIN
                STAA    PORTA
                LDAA    TCTL1
                ORAA    #OM5|OL5
                STAA    TCTL1
                LDAA    #FOC5
                STAA    CFORC
                RTS

* A waiting interrupt would be entered instead of the instruction, at every step. So I is
* set for the step, unless the instruction changes, stores or waits on it.
maskForStep     CLR     addedMask
                LDAB    userC
                ANDB    #~X_MASK
                BITB    #I_MASK
                BNE     masked
                LDX     userP
                LDAA    0,X
                LDX     #usesOfMask
tryUseOfMask    CMPA    0,X
                BEQ     masked
                INX
                CPX     #usesOfMaskEnd
                BNE     tryUseOfMask
                LDAA    #I_MASK
                STAA    addedMask
                ORAB    addedMask
masked          STAB    userC
                RTS

usesOfMask      CLI
                SEI
                TAP
                TPA
                RTI
                SWI
                WAI
                STOP
usesOfMaskEnd

* Moves an interrupt's frame into the user's registers, and changes stacks. X = userP.
takeFrame       PULY
                PULA
                STAA    userC
                PULB
                PULA
                STD     userA
                PULX
                STX     userX
                PULX
                STX     userY
                PULX
                STX     userP
                STS     userS
                LDS     #MONITOR_STACK
                JMP     0,Y
