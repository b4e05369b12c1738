// What a run has shown about each address: the bits of one table, which rewinds with the machine.
export const MARK = {
  /** An instruction that begins here has run. */
  executed: 0x01,
  /** It is a byte of such an instruction. */
  code: 0x02,
  /** A call or an interrupt has led here. */
  entry: 0x04,
  /** A call or an interrupt has pushed this address. */
  returnPoint: 0x08,
  /** An instruction writes here by its address, so it is a variable. */
  named: 0x10,
  pushed: 0x20,
  /** The source set it aside for a stack. */
  stackSpace: 0x40,
  /** X or Y is loaded with this address, at which data or a reservation begins. */
  pointedAt: 0x80,
} as const;
