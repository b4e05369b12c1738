version: 1
description: IC11B card, with 64 KB of RAM
chip: a1 # Assumed.
memory:
  ram: { type: ram, at: 0000-FFFF }
