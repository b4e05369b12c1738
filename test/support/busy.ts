// A program that keeps every peripheral and device at work.
import { put, vector } from './chip.js';

const fitted = {
  config: '09',
  baud: 9600,
  memory: {
    banked: { type: 'ram', at: '4000-40FF', banks: 'page.Q0' },
    eeprom: { type: 'eeprom', at: '5000-50FF' },
    top: { type: 'ram', at: 'C000-FFFF' },
  },
  wires: [['PA6', 'PA1', 'STRA']],
  devices: {
    page: { type: 'latch', at: '6000' },
    square: { type: 'signal-generator', pin: 'PA7', frequency: '7kHz' },
    sine: { type: 'signal-generator', pin: 'PE0', frequency: '90Hz', wave: 'sine' },
    lcd: { type: 'hd44780', at: '7000' },
    acia: { type: '6850', at: '7800' },
    shifter: { type: '74hc595' },
    digits: { type: 'seven-segment', segments: 'shifter.Q0-shifter.Q7', digits: 'PB0-PB1' },
    clock: { type: '68hc68t1', select: 'SS' },
    keys: { type: 'keypad', rows: 'PB4-PB7', columns: 'PC0-PC3' },
  },
};

const SET_UP = [
  put('TMSK2', '$f1'),
  put('OPTION', 'ADPU+IRQE'),
  'clr BPROT',
  'lds #$1ff',
  put('ADCTL', 'SCAN+MULT'),
  put('TCTL1', '$40'),
  put('TCTL2', '$0c'),
  put('TMSK1', 'OC2I+IC2I'),
  put('PACTL', 'PAEN+PAMOD'),
  put('BAUD', '$30'),
  put('SCCR2', 'TE+RE+RIE'),
  put('DDRD', '$38'),
  put('SPCR', 'SPE+MSTR+CPHA+3'),
  put('$7800', '$15'),
  put('$7000', '$0c'),
  put('PPROG', 2),
  put('$b600', 0),
  put('PPROG', 3),
  'ldd #50 | std TOC2 | clra | tap',
].join(' | ');

/** Stirs all that it reads into byte 0, and sends that everywhere. */
const LOOP = `l: ldaa 0 | adda TCNT+1 | eora ADR1 | adda PACNT | eora PORTC | adda PORTCL | eora TIC2+1 | adda $4000
  eora $5000 | adda SPSR | eora SPDR | adda $7000 | eora $7800 | rola | staa 0
  staa SPDR | staa PORTB | staa PORTD | staa $6000 | staa $4000 | staa $5000 | staa $7001 | staa $7801
  ${put('COPRST', '$55')} | ${put('COPRST', '$aa')} | bita #7 | bne on | wai | on: jmp l`;

const HANDLERS = `isr: ldaa TFLG1 | staa TFLG1 | ldaa TFLG2 | staa TFLG2 | ldd TCNT | addd #70 | std TOC2
  ldaa SCSR | ldaa SCDR | staa SCDR | inc 1 | rti
  ${['OC2', 'IC2', 'TOF', 'RTI', 'PAOV', 'PAI', 'SCI', 'IRQ', 'XIRQ'].map((name) => vector(name)).join(' | ')} | ${vector('RESET', 'start')}`;

export const BUSY = {
  body: `${SET_UP}\n${LOOP}`,
  setup: { fitted, rest: HANDLERS },
  stimuli:
    'keys.5=1@3000 IRQ=0@7001 XIRQ=0@15000 XIRQ=1@15040 keys.5=0@22000 RESET=0@41000 RESET=1@41100',
};
