// Motorola's freeware AS11, with the spellings that its descendants' users write.
import type { DirectiveName } from '../syntax.js';
import type { Dialect } from './dialect.js';

const SPELLINGS: Record<DirectiveName, string> = {
  origin: 'ORG .ORG',
  section: 'CODE DATA BSS AUTO',
  equate: 'EQU .EQU =',
  bytes: 'FCB .FCB DB .DB DC.B .BYTE',
  words: 'FDB .FDB DW .DW DC.W .WORD',
  text: 'FCC .FCC',
  terminatedText: 'FCS',
  reserveBytes: 'RMB .RMB DS .DS DS.B',
  reserveWords: 'DS.W',
  zeros: 'BSZ ZMB',
  fill: 'FILL',
  include: 'INCLUDE .INCLUDE #INCLUDE',
  if: 'IF .IF #IF',
  ifDefined: 'IFDEF .IFDEF #IFDEF',
  ifUndefined: 'IFNDEF .IFNDEF #IFNDEF',
  elseIf: 'ELSEIF .ELSEIF #ELSEIF ELIF #ELIF',
  else: 'ELSE .ELSE #ELSE',
  endIf: 'ENDIF .ENDIF #ENDIF',
  options: 'OPT',
  page: 'PAGE PAG',
  end: 'END .END',
  ignored: 'NAM NAME TTL SPC',
};

const directives = new Map(
  (Object.keys(SPELLINGS) as DirectiveName[]).flatMap((name) =>
    SPELLINGS[name].split(' ').map((spelling) => [spelling, name] as const),
  ),
);

export const AS11: Dialect = {
  name: 'as11',
  commentMarkers: [';', '//', '/*'],
  lineCommentMarkers: ['*'],
  numbers: [
    { pattern: /^\$([\da-f]+)$/i, radix: 16 },
    { pattern: /^&?(\d+)$/, radix: 10 },
    { pattern: /^%([01]+)$/, radix: 2 },
    { pattern: /^@([0-7]+)$/, radix: 8 },
    { pattern: /^0x([\da-f]+)$/i, radix: 16 },
    { pattern: /^(\d[\da-f]*)h$/i, radix: 16 },
    { pattern: /^0b([01]+)$/i, radix: 2 },
    {
      pattern: /^!(\d+)$/,
      radix: 10,
      doubt: "'!' is read as marking a decimal number; other assemblers take it for NOT",
    },
  ],
  // prettier-ignore
  precedence: {
    '*': 3, '/': 3, '%': 3, '+': 3, '-': 3, '<<': 3, '>>': 3, '&': 3, '^': 3, '|': 3,
    '<': 2, '<=': 2, '>': 2, '>=': 2, '==': 2, '=': 2, '!=': 2, '<>': 2,
    '&&': 1,
    '||': 0,
  },
  directives,
  unindented: new Set([
    ...'ORG OPT INCLUDE IF IFDEF IFNDEF ELSEIF ELIF ELSE ENDIF .ORG .EQU .INCLUDE .BYTE .WORD'.split(
      ' ',
    ),
    ...'.IF .IFDEF .IFNDEF .ELSEIF .ELSE .ENDIF'.split(' '),
  ]),
};
