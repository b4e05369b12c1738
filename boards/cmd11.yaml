version: 1
description: Axiom CMD11, with a 20 x 4 display
chip: e1 # Unconfirmed. The display's address is that of Axiom's CME11E9.
monitor: standard
memory:
  ram: { type: ram, at: 0000-7FFF }
  eprom: { type: rom, at: E000-FFFF }
wires:
  - [PA3, XIRQ] # Jumper JP13.
devices:
  lcd: { type: hd44780, at: B5F0, columns: 20, rows: 4 }
