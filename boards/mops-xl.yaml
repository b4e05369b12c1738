version: 1
description: MOPS-XL, with no external memory
chip: f1
mode: single-chip
