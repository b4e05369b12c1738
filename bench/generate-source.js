// Source with the mix of a real program: comments, equates, labels, branches both ways, and data.

function routine(number) {
  // Scattered names keep a peer's symbol tree from turning into a list.
  const id = ((number * 7919) % 10007).toString(36);
  return [
    `* Routine ${number}: copies a block, and counts the bytes that are not zero.`,
    '',
    `size${id}  EQU     ${(number % 200) + 1}`,
    `copy${id}  LDX     #text${id}+1     skip the length`,
    `        LDAB    #size${id}`,
    `loop${id}  LDAA    0,X`,
    `        BEQ     next${id}        nothing to count`,
    '        INC     $0100',
    `next${id}  INX`,
    '        DECB',
    `        BNE     loop${id}`,
    '        BSET    $10 #$80',
    '        RTS',
    `text${id}  FCB     2,$0D`,
    "        FCC     'ok'",
  ];
}

export function generateSource(lineCount) {
  const lines = ['        ORG     $1100'];
  for (let number = 0; lines.length < lineCount; number++) lines.push(...routine(number));
  return lines.join('\n') + '\n';
}
