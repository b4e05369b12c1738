version: 1
description: ZWERG11A with an 811E2
chip: 811e2
mode: single-chip
