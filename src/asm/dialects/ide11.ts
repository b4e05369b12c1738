// The assembler inside IDE11.
import { AS11 } from './as11.js';
import {
  AS_IN_C,
  BINARY,
  BRACED_PARAMETER,
  DECIMAL,
  EXTENSIONS,
  HEXADECIMAL,
  SPACED_EXPRESSION,
} from './common.js';
import { directivesOf, type Dialect } from './dialect.js';

export const IDE11: Dialect = {
  ...AS11,
  name: 'ide11',
  telltales: [
    SPACED_EXPRESSION,
    { pattern: /^[^*;'"/]*\/[/*]/, what: "one of C's comments", weight: 'hint' },
    {
      pattern: /^(?!.*\bfcc\s)[^*;'"]*"[^"]*\\[abfnrtvx\d]/i,
      what: 'an escape in a string',
      weight: 'hint',
    },
    { pattern: /^[#\s]\s*include\s*</i, what: 'INCLUDE <file>', weight: 'hint' },
    { pattern: /\*\/\s*\S/, what: 'a comment within a line', weight: 'complaint' },
  ],
  marksComments: true,
  hasInnerComments: true,
  hashIndents: true,
  directives: directivesOf(EXTENSIONS, {
    origin: 'ORG .ORG',
    equate: 'EQU .EQU',
    reserveBytes: 'RMB .DS DEFS DS DS.B',
    reserveWords: 'RMW DS.W',
    reserveLongs: 'RML DS.L',
    bytes: 'DB .DB DEFB DC.B BYTE .BYTE FCB STRING DCC FCC',
    words: 'DW .DW DEFW DC.W WORD FDB',
    longs: 'DL DC.L',
    include: 'INCLUDE .INCLUDE INCL LIB',
    list: 'LIST .LIST',
    noList: 'NOLIST .NOLIST',
    ignored: 'BSS TEXT DATA END .END',
  }),
  numbers: [HEXADECIMAL, DECIMAL, BINARY],
  // Without a remainder, % always begins a binary number.
  precedence: { ...AS_IN_C, '%': undefined },
  doubtsPrecedence: false,
  allowsBlanks: true,
  arithmeticBits: 32,
  hasEscapes: true,
  widensStrings: true,
  symbolBits: 16,
  parameter: BRACED_PARAMETER,
  direct: 'on-request',
  imageStyle: { crlf: true, bytesPerRecord: 16 },
  startsAtFirstByte: true,
  symbolMap: 'value-first',
};
