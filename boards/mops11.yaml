version: 1
description: MOPS11 and MOPS 2.1, from elrad magazine, with 64 KB of RAM
chip: a1
memory:
  ram: { type: ram, at: 0000-FFFF }
