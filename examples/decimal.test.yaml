# yaml-language-server: $schema=../schemas/test.schema.json
version: 1
program: decimal.asm
board: bare
tests:
  - name: writes three digits
    set: { a: 207 }
    call: DECIMAL
    expect:
      memory: { DIGITS: { text: '207' } }
      preserved: [x, y]
      maxCycles: 150

  - name: reads a digit
    set: { a: "'7'" }
    call: VALUE
    expect: { a: 7, flags: { c: 0 } }

  - name: refuses a letter
    set: { a: $41 }
    call: VALUE
    expect: { flags: { c: 1 } }
