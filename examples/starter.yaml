# The board of welcome.asm.
version: 1
description: An E9 with two LEDs, a button and a display
chip: e9
crystal: 8MHz
mode: expanded
port-replacement: true # Gives back ports B and C, which otherwise carry the bus.
devices:
  blinker: { type: led, pin: PA4 }
  lamp: { type: led, pin: PA5 }
  button: { type: button, pin: PA0 }
  lcd: { type: hd44780, at: 8000, columns: 16, rows: 2 }
