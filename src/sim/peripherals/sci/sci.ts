// The serial communications interface: its two halves, how their flags clear, and its interrupt.
import { BIT } from '../../../chips/registers.js';
import type { Core } from '../../core.js';
import type { RegisterBlock } from '../register-block.js';
import { Receiver } from './receiver.js';
import { SciRegisters } from './sci-registers.js';
import { Transmitter } from './transmitter.js';

const { TDRE, TC, RDRF, IDLE, OR, NF, FE, RIE, TIE, TCIE, ILIE } = BIT;

const TRANSMIT_FLAGS = TDRE | TC;
const RECEIVE_FLAGS = RDRF | IDLE | OR | NF | FE;

export class Sci {
  readonly registers: SciRegisters;
  readonly transmitter: Transmitter;
  readonly receiver: Receiver;

  constructor(core: Core, block: RegisterBlock) {
    this.registers = new SciRegisters(core, block);
    this.transmitter = new Transmitter(core, this.registers);
    this.receiver = new Receiver(core, this.registers);
    const { SCSR, SCDR, SCCR2 } = this.registers;

    // A flag clears in two steps: a read of SCSR that sees it set, then an access to SCDR.
    const state = core.state('sci', { seen: 0 });
    const clearSeen = (flags: number): void => {
      if (state.seen & flags) core.scheduler.disturb();
      SCSR.clear(state.seen & flags);
      state.seen &= ~flags;
    };
    SCSR.onRead((status) => (state.seen = status));
    SCDR.onRead(() => clearSeen(RECEIVE_FLAGS));
    SCDR.onWrite((byte) => {
      clearSeen(TRANSMIT_FLAGS);
      if (SCSR.has(TDRE)) {
        core.warn('a byte written to SCDR was not sent: first read SCSR with TDRE set');
      }
      this.transmitter.accept(byte);
    });

    core.interrupts.add({
      vector: 'SCI',
      // Each enable bit lies where its flag does, and RIE serves OR too.
      isRequesting: () =>
        SCSR.has(SCCR2.value & (TIE | TCIE | RIE | ILIE)) || (SCSR.has(OR) && SCCR2.has(RIE)),
    });
  }
}
