version: 1
description: MOPS-light, with 32 KB of RAM
chip: f1
memory:
  ram: { type: ram, at: 8000-FFFF } # The address is assumed.
