version: 1
description: Motorola M68HC11EVBU, with its clock chip
chip: e9
mode: single-chip
monitor: standard
wires:
  - [PA3, XIRQ] # OC5 traces programs for the monitor.
devices:
  clock: { type: 68hc68t1, select: SS }
