// The register block, by the data sheet's names.

export interface RegisterDescription {
  readonly offset: number;
  /** The names of bits 7 to 0, with `-` for one that is absent. Omitted for a plain number. */
  readonly bits?: string;
  /** 2 for a 16-bit register. */
  readonly size?: number;
  /** Bits that the data sheet leaves undefined are 0. */
  readonly reset?: number;
  /** Bits that a write does not store. */
  readonly readOnly?: number;
}

export const REGISTERS = {
  PORTA: { offset: 0x00, bits: 'PA7 PA6 PA5 PA4 PA3 PA2 PA1 PA0' },
  PIOC: { offset: 0x02, bits: 'STAF STAI CWOM HNDS OIN PLS EGA INVB', reset: 0x03, readOnly: 0x80 },
  PORTC: { offset: 0x03, bits: 'PC7 PC6 PC5 PC4 PC3 PC2 PC1 PC0' },
  PORTB: { offset: 0x04, bits: 'PB7 PB6 PB5 PB4 PB3 PB2 PB1 PB0' },
  PORTCL: { offset: 0x05, readOnly: 0xff },
  DDRC: { offset: 0x07 },
  PORTD: { offset: 0x08, bits: '- - PD5 PD4 PD3 PD2 PD1 PD0' },
  DDRD: { offset: 0x09, readOnly: 0xc0 },
  PORTE: { offset: 0x0a, bits: 'PE7 PE6 PE5 PE4 PE3 PE2 PE1 PE0', readOnly: 0xff },
  CFORC: { offset: 0x0b, bits: 'FOC1 FOC2 FOC3 FOC4 FOC5 - - -', readOnly: 0xff },
  OC1M: { offset: 0x0c, bits: 'OC1M7 OC1M6 OC1M5 OC1M4 OC1M3 - - -' },
  OC1D: { offset: 0x0d, bits: 'OC1D7 OC1D6 OC1D5 OC1D4 OC1D3 - - -' },
  TCNT: { offset: 0x0e, size: 2, readOnly: 0xff },
  TIC1: { offset: 0x10, size: 2, readOnly: 0xff },
  TIC2: { offset: 0x12, size: 2, readOnly: 0xff },
  TIC3: { offset: 0x14, size: 2, readOnly: 0xff },
  TOC1: { offset: 0x16, size: 2, reset: 0xff },
  TOC2: { offset: 0x18, size: 2, reset: 0xff },
  TOC3: { offset: 0x1a, size: 2, reset: 0xff },
  TOC4: { offset: 0x1c, size: 2, reset: 0xff },
  TOC5: { offset: 0x1e, size: 2, reset: 0xff },
  TCTL1: { offset: 0x20, bits: 'OM2 OL2 OM3 OL3 OM4 OL4 OM5 OL5' },
  TCTL2: { offset: 0x21, bits: 'EDG4B EDG4A EDG1B EDG1A EDG2B EDG2A EDG3B EDG3A' },
  TMSK1: { offset: 0x22, bits: 'OC1I OC2I OC3I OC4I OC5I IC1I IC2I IC3I' },
  TFLG1: { offset: 0x23, bits: 'OC1F OC2F OC3F OC4F OC5F IC1F IC2F IC3F', readOnly: 0xff },
  TMSK2: { offset: 0x24, bits: 'TOI RTII PAOVI PAII - - PR1 PR0' },
  TFLG2: { offset: 0x25, bits: 'TOF RTIF PAOVF PAIF - - - -', readOnly: 0xff },
  PACTL: { offset: 0x26, bits: 'DDRA7 PAEN PAMOD PEDGE DDRA3 I4O5 RTR1 RTR0' },
  PACNT: { offset: 0x27 },
  SPCR: { offset: 0x28, bits: 'SPIE SPE DWOM MSTR CPOL CPHA SPR1 SPR0', reset: 0x04 },
  SPSR: { offset: 0x29, bits: 'SPIF WCOL - MODF - - - -', readOnly: 0xff },
  SPDR: { offset: 0x2a, readOnly: 0xff },
  BAUD: { offset: 0x2b, bits: 'TCLR - SCP1 SCP0 RCKB SCR2 SCR1 SCR0', readOnly: 0x88 },
  SCCR1: { offset: 0x2c, bits: 'R8 T8 - M WAKE - - -', readOnly: 0x80 },
  SCCR2: { offset: 0x2d, bits: 'TIE TCIE RIE ILIE TE RE RWU SBK' },
  SCSR: { offset: 0x2e, bits: 'TDRE TC RDRF IDLE OR NF FE -', reset: 0xc0, readOnly: 0xff },
  SCDR: { offset: 0x2f, readOnly: 0xff },
  ADCTL: { offset: 0x30, bits: 'CCF - SCAN MULT CD CC CB CA', readOnly: 0x80 },
  ADR1: { offset: 0x31, readOnly: 0xff },
  ADR2: { offset: 0x32, readOnly: 0xff },
  ADR3: { offset: 0x33, readOnly: 0xff },
  ADR4: { offset: 0x34, readOnly: 0xff },
  BPROT: { offset: 0x35, bits: '- - - PTCON BPRT3 BPRT2 BPRT1 BPRT0', reset: 0x1f },
  OPTION: { offset: 0x39, bits: 'ADPU CSEL IRQE DLY CME - CR1 CR0', reset: 0x10 },
  COPRST: { offset: 0x3a, readOnly: 0xff },
  PPROG: { offset: 0x3b, bits: 'ODD EVEN - BYTE ROW ERASE EELAT EEPGM' },
  HPRIO: {
    offset: 0x3c,
    bits: 'RBOOT SMOD MDA IRV PSEL3 PSEL2 PSEL1 PSEL0',
    reset: 0x26,
    readOnly: 0xf0,
  },
  INIT: { offset: 0x3d, bits: 'RAM3 RAM2 RAM1 RAM0 REG3 REG2 REG1 REG0', reset: 0x01 },
  TEST1: { offset: 0x3e, bits: 'TILOP - OCCR CBYP DISR FCM FCOP TCON', readOnly: 0xff },
  CONFIG: { offset: 0x3f, bits: '- - - - NOSEC NOCOP ROMON EEON', reset: 0x0d, readOnly: 0xff },
} as const satisfies Record<string, RegisterDescription>;

export type RegisterName = keyof typeof REGISTERS;

type Words<Text> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text;
type Named = Extract<(typeof REGISTERS)[RegisterName], { bits: string }>;
export type BitName = Exclude<Words<Named['bits']>, '-'>;

export function bitsOf({ bits }: RegisterDescription): [name: string, mask: number][] {
  const names = bits?.split(' ') ?? [];
  return names.flatMap((name, index) => (name === '-' ? [] : [[name, 0x80 >> index]]));
}

/** Each bit's mask. A name means the same mask wherever it occurs. */
export const BIT = Object.fromEntries(Object.values(REGISTERS).flatMap(bitsOf)) as Readonly<
  Record<BitName, number>
>;
