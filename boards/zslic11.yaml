version: 1
description: ZSLIC11, with the 8 KB of EEPROM of its X68C75 but not that chip's ports
chip: e1
memory:
  eeprom: { type: eeprom, at: E000-FFFF } # The address is assumed.
