version: 1
description: The processor and 64 KB of RAM, with no registers
chip: none
memory:
  ram: { type: ram, at: 0000-FFFF }
