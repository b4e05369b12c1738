version: 1
description: MIT Handy Board, with its display, buttons, knob and motor lights
chip: e1
mode: test # It runs with SMOD and MDA set, so its vectors are at BFC0-BFFF.
config: 0C
memory:
  ram: { type: ram, at: 8000-FFFF, battery: true }
devices:
  # The display is on the bus's pins, so a program clears MDA to reach it.
  lcd: { type: hd44780, e: PA4, rw: PB0, rs: PB1, data: PC0-PC7 }
  motors: { type: latch, at: 7000-7FFF } # Q4-Q7 enable, and Q0-Q3 give the direction.
  enabled: { type: led, pins: motors.Q4-motors.Q7 }
  direction: { type: led, pins: motors.Q0-motors.Q3 }
  inputs: { type: buffer, at: 7000-7FFF } # D0-D5 are the digital inputs 10 to 15.
  # Unconfirmed: the bits of the buttons, the knob's pin, and CONFIG.
  start: { type: button, pin: inputs.D7 }
  stop: { type: button, pin: inputs.D6 }
  knob: { type: potentiometer, pin: PE7 }
