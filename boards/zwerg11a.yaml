version: 1
description: ZWERG11A
chip: a1
mode: bootstrap # Assumed: with no memory at the vectors, this is how it starts a program.
