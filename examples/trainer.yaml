# The board that the examples run on. Copy it to start one of your own.
version: 1
description: An E9 with an LED, a signal source, a knob, a display and a keypad
chip: e9
crystal: 8MHz
mode: expanded
port-replacement: true # Gives back ports B and C, which otherwise carry the bus.
devices:
  light: { type: led, pin: PA4 }
  signal: { type: signal-generator, pin: PA2, frequency: 440Hz }
  knob: { type: potentiometer, pin: PE0 }
  lcd: { type: hd44780, at: 8000, columns: 16, rows: 2 }
  keys: { type: keypad, rows: PC0-PC3, columns: PC4-PC7 }
