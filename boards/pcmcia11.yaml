version: 1
description: PCMCIA11 data logger, without its card
chip: a1
memory:
  ram: { type: ram, at: 8000-FFFF }
