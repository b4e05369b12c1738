// A board's monitor ROM, and what a run must know of it.
import { registerBase } from '../../chips/chips.js';
import { monitorBlocks, monitorLayout, type MonitorLayout } from '../../chips/firmware.js';
import { VECTORS, type VectorName } from '../../chips/vectors.js';
import { byteAt, rangesOf, type Image } from '../../image/image.js';
import { hexRange } from '../../text/hex.js';
import { contains, overlap } from '../../text/quantities.js';
import { checkImage, loadImage, resetVectorOf } from '../loader.js';
import type { System } from './system.js';

const JMP = 0x7e;
const JSR = 0xbd;
const SLOT_SIZE = 3;
const SLOTS = Object.keys(VECTORS).length - 1;
const USUAL_REGISTERS = 0x1000;
const PORTE = 0x100a;

export class ResidentMonitor {
  readonly layout: MonitorLayout;
  readonly rom: Image;
  private readonly state;

  /** `ownRom` replaces the board's monitor. */
  constructor(
    private readonly system: System,
    ownRom: Image | undefined,
  ) {
    const { board, core, terminal } = system;
    this.layout = monitorLayout(board.monitor ?? 'standard');
    this.rom = ownRom ?? { blocks: board.monitor ? monitorBlocks(board.monitor) : [] };
    this.state = core.state('monitor', {
      present: ownRom !== undefined || this.suitsBoard(),
      programInControl: false,
      /** Where such a program comes back to it. */
      exits: [] as number[],
      /** Where its RAM vectors lead until such a program sets them. */
      defaultHandlers: [] as number[],
    });
    if (!this.present) return;

    if (ownRom) checkImage(system, ownRom);
    loadImage(system, this.rom);
    core.cpu.pc = resetVectorOf(this.rom) ?? core.cpu.pc;
    terminal.isMonitorInControl = () =>
      this.present &&
      core.cpu.pc >= this.layout.coldStart &&
      contains(this.layout.stack, core.cpu.sp);
  }

  get present(): boolean {
    return this.state.present;
  }

  /** Where to start it so that it comes to its prompt. Undefined for a ROM that cannot start. */
  get promptEntry(): number | undefined {
    const reset = resetVectorOf(this.rom);
    const { coldStart } = this.layout;
    const testsPe0 = reset === (coldStart & 0xff00) && byteAt(this.rom, coldStart) !== undefined;
    return testsPe0 && this.system.core.bus.peek(PORTE) & 1 ? coldStart : reset;
  }

  /** Whether the image would damage its code. Vectors alone may be replaced. */
  isOverlappedBy(image: Image): boolean {
    const ours = rangesOf(this.rom);
    return rangesOf(image).some(
      ([first, last]) =>
        first < VECTORS.SCI && ours.some(([from, to]) => first <= to && last >= from),
    );
  }

  remove(): void {
    this.forEachByte((address) => this.system.core.bus.erase(address));
    Object.assign(this.state, { present: false, programInControl: false });
  }

  /** Call when it has just called a program. */
  noteDefaultHandlers(): void {
    this.state.defaultHandlers = this.slots().map((slot) =>
      this.system.core.bus.peekWord(slot + 1),
    );
  }

  awaitReturn(returnAddress: number | undefined): void {
    const { coldStart, jumpTable } = this.layout;
    const exits = [returnAddress, jumpTable.first, coldStart, resetVectorOf(this.rom)];
    this.state.exits = exits.filter((address) => address !== undefined);
    this.state.programInControl = true;
  }

  isExit(address: number): boolean {
    return this.state.programInControl && this.state.exits.includes(address);
  }

  /** From here on the monitor deals with SWIs and stray interrupts itself. */
  takeOver(): void {
    this.state.programInControl = false;
  }

  /** The RAM vector that a called program has left as the monitor set it, if that is so. */
  unsetSlotOf(vector: VectorName): number | undefined {
    if (!this.state.programInControl) return undefined;
    const { bus, interrupts } = this.system.core;
    const slot = bus.peekWord(interrupts.addressOf(vector));
    const isUnset =
      bus.peek(slot) === JMP && this.state.defaultHandlers.includes(bus.peekWord(slot + 1));
    return isUnset ? slot : undefined;
  }

  /** Prepares a loaded program for a monitor that is about to start, or is at its prompt. */
  adopt(image: Image, start: number | undefined): void {
    const { bus } = this.system.core;
    // Start-up keeps a RAM vector only if it begins with a JMP.
    for (const slot of this.slots()) {
      if (byteAt(image, slot) === undefined && byteAt(image, slot + 1) !== undefined)
        bus.poke(slot, JMP);
    }
    if (start !== undefined) bus.pokeWord(this.layout.userPc, start);
  }

  warnOfSharedRam(image: Image): void {
    const { ram } = this.layout;
    if (!rangesOf(image).some(([first, last]) => overlap({ first, last }, ram))) return;
    this.system.core.warn(
      `the program lies in ${hexRange(ram.first, ram.last)}, which the monitor uses; move it with ORG`,
    );
  }

  /** Judged by its bytes alone. */
  isCalledBy({ blocks }: Image): boolean {
    const { jumpTable } = this.layout;
    return blocks.some(({ bytes }) =>
      bytes.some(
        (byte, at) => byte === JSR && contains(jumpTable, (bytes[at + 1]! << 8) | bytes[at + 2]!),
      ),
    );
  }

  private slots(): number[] {
    return Array.from({ length: SLOTS }, (_, index) => this.layout.ramVectors + SLOT_SIZE * index);
  }

  private forEachByte(visit: (address: number) => void): void {
    for (const [first, last] of rangesOf(this.rom)) {
      for (let address = first; address <= last; address++) visit(address);
    }
  }

  /** Another chip or mode can take away what the monitor needs, or put the user's EEPROM there. */
  private suitsBoard(): boolean {
    const { board, core, persistent } = this.system;
    if (!board.monitor || !board.chip || registerBase(board.chip) !== USUAL_REGISTERS) return false;
    const kept = [...persistent]
      .filter(([name]) => !name.startsWith('board.'))
      .map(([, whole]) => whole);
    let fits = core.interrupts.addressOf('RESET') === VECTORS.RESET;
    this.forEachByte((address) => {
      const offset = core.bus.regionAt(address)?.window?.offset;
      const isKept = kept.some(
        (whole) => offset! >= whole.offset && offset! < whole.offset + whole.size,
      );
      fits &&= offset !== undefined && !isKept;
    });
    return fits;
  }
}
