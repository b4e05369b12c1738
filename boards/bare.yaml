version: 1
description: The chip in expanded mode, with RAM wherever it has nothing
chip: e1
memory:
  ram: { type: ram, at: 0000-FFFF }
