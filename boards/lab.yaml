version: 1
description: As bare, with the monitor, and ports B and C given back by an MC68HC24
chip: e1
port-replacement: true
monitor: standard
memory:
  ram: { type: ram, at: 0000-DFFF }
  eprom: { type: rom, at: E000-FFFF }
wires:
  - [PA3, XIRQ]
