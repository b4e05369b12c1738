version: 1
description: University of Wollongong F1 board
chip: f1
config: EF # EEPROM at EE00-EFFF, clear of the vectors.
monitor: f1
memory:
  ram: { type: ram, at: 2000-7FFF }
  eprom: { type: rom, at: 8000-FFFF }
wires:
  - [PA3, XIRQ]
