version: 1
description: Motorola M68HC11EVB
chip: a1
port-replacement: true # Unconfirmed, as are the optional RAM and the mirrors.
monitor: evb
memory:
  optional-ram: { type: ram, at: 6000-7FFF }
  ram: { type: ram, at: C000-DFFF }
  eprom: { type: rom, at: E000-FFFF }
wires:
  - [PA3, XIRQ]
devices:
  routing: { type: latch, at: 4000-5FFF } # On the real board, Q0 connects the SCI to the host.
  acia: { type: '6850', at: 9800-9FFF }
