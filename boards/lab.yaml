version: 1
description: As bare, with ports B and C given back by an MC68HC24
chip: e1
port-replacement: true
memory:
  ram: { type: ram, at: 0000-FFFF }
