version: 1
description: HC11-MiniKit, from Funkamateur magazine
chip: e1
mode: bootstrap # Assumed: with no memory at the vectors, this is how it starts a program.
