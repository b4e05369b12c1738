version: 1
description: ZWERG11plus, with 32 KB each of RAM and EEPROM
chip: a1 # Assumed.
memory:
  ram: { type: ram, at: 0000-7FFF }
  eeprom: { type: eeprom, at: 8000-FFFF }
