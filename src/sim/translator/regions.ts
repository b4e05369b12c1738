// The translated code of one machine, and where it may be entered now.
//
// An instruction has a label only while it, and all that it falls into, is approved and unchanged.
// So a breakpoint, a restore or a bank switch only takes labels away, and nothing is made again.
// No address is in two regions, which bounds them all.
import { ADDRESS_SPACE } from '../../image/image.js';
import { contains, type Range } from '../../text/quantities.js';
import type { Core } from '../core.js';
import { Outside } from './outside.js';
import { compile, fallsInto, type Translatable } from './region-source.js';

const LABEL_BITS = 10;
const NO_LABEL = 0;

export interface Region {
  readonly number: number;
  readonly instructions: readonly Translatable[];
  /** For each instruction, whether it runs on into the next. */
  readonly chained: readonly boolean[];
  readonly run: () => void;
  hasAllLabels: boolean;
}

export class Regions {
  /** Told of a region that has been dropped because the code at that address has changed. */
  onRewrite: (address: number) => void = () => undefined;
  private readonly labels = new Int32Array(ADDRESS_SPACE);
  /** By number, from 1. */
  private readonly all: (Region | undefined)[] = [undefined];
  private readonly owners = new Uint16Array(ADDRESS_SPACE);
  private readonly outside: Outside;

  constructor(
    private readonly core: Core,
    private readonly approved: Int32Array,
  ) {
    this.outside = new Outside(core.cpu);
    core.storage.onGuardedChange = (index) => this.noteChange(index);
  }

  /** The region that can run from there now. */
  enterableAt(address: number): Region | undefined {
    return this.all[this.labels[address]! >> LABEL_BITS];
  }

  ownerOf(address: number): Region | undefined {
    return this.all[this.owners[address]!];
  }

  /** In ascending order, and none of them in another region. */
  add(instructions: readonly Translatable[]): void {
    const { core, labels, outside, all } = this;
    const free = all.indexOf(undefined, 1);
    const number = free < 0 ? all.length : free;
    const surroundings = { cpu: core.cpu, memory: core.storage.bytes, labels, outside };
    const run = compile(instructions, number << LABEL_BITS, surroundings);
    const chained = instructions.map((each, at) => fallsInto(each, instructions[at + 1]));
    const region = (all[number] = { number, instructions, chained, run, hasAllLabels: false });
    for (const { address } of instructions) this.owners[address] = number;
    this.guard(region, 1);
    this.relabel(region);
  }

  drop(region: Region): void {
    for (const { address } of region.instructions)
      this.labels[address] = this.owners[address] = NO_LABEL;
    this.all[region.number] = undefined;
    this.guard(region, -1);
    this.core.scheduler.callAttention();
  }

  /** Call when these addresses are no longer approved. */
  withdraw(range: Range): void {
    const affected = range.first === range.last ? [this.ownerOf(range.first)] : this.all;
    for (const region of affected) {
      const isOpen = ({ address }: Translatable): boolean =>
        this.labels[address] !== NO_LABEL && contains(range, address);
      if (!region?.instructions.some(isOpen)) continue;
      this.relabel(region);
      this.core.scheduler.callAttention();
    }
  }

  /** Gives back the labels of what has been approved again. */
  reopen(): void {
    for (const region of this.all) if (region && !region.hasAllLabels) this.relabel(region);
  }

  private relabel(region: Region): void {
    const { number, instructions, chained } = region;
    let isOpen = true;
    region.hasAllLabels = true;
    for (let at = instructions.length - 1; at >= 0; at--) {
      const instruction = instructions[at]!;
      isOpen = (isOpen || !chained[at]) && this.isCurrent(instruction);
      this.labels[instruction.address] = isOpen ? (number << LABEL_BITS) + at : NO_LABEL;
      region.hasAllLabels &&= isOpen;
    }
  }

  private isCurrent({ address, index, bytes }: Translatable): boolean {
    const { bus, storage } = this.core;
    return (
      this.approved[address] === index &&
      bus.unwatchedIndex(address, bytes.length) === index &&
      bytes.every((byte, offset) => storage.bytes[index + offset] === byte)
    );
  }

  private guard({ instructions }: Region, change: 1 | -1): void {
    const { bus, storage } = this.core;
    for (const { index, bytes } of instructions) storage.guard(index, bytes.length, change);
    bus.noteGuards();
  }

  private noteChange(changed: number): void {
    for (const region of this.all) {
      const hit = region?.instructions.find(
        ({ index, bytes }) => changed >= index && changed < index + bytes.length,
      );
      if (!hit) continue;
      this.drop(region!);
      this.onRewrite(hit.address);
    }
  }
}
