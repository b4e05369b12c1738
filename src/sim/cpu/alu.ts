// Arithmetic and logic. Each function sets the flags and returns the result.
import { C, H, N, V, Z } from './flags.js';

interface Flags {
  ccr: number;
}

const NZV = N | Z | V;
const NZVC = NZV | C;

function nz8(result: number): number {
  return ((result >> 4) & N) | (result === 0 ? Z : 0);
}

function nz16(result: number): number {
  return ((result >> 12) & N) | (result === 0 ? Z : 0);
}

/** For loads, stores and logic: N and Z from the value, and V cleared. */
export function move8(cpu: Flags, value: number): number {
  cpu.ccr = (cpu.ccr & ~NZV) | nz8(value);
  return value;
}

export function move16(cpu: Flags, value: number): number {
  cpu.ccr = (cpu.ccr & ~NZV) | nz16(value);
  return value;
}

export function add8(cpu: Flags, left: number, right: number, carry = 0): number {
  const sum = left + right + carry;
  const half = (left ^ right ^ sum) & 0x10 ? H : 0;
  const overflow = (left ^ sum) & (right ^ sum) & 0x80 ? V : 0;
  cpu.ccr = (cpu.ccr & ~(H | NZVC)) | half | nz8(sum & 0xff) | overflow | (sum >> 8);
  return sum & 0xff;
}

export function subtract8(cpu: Flags, left: number, right: number, borrow = 0): number {
  const difference = left - right - borrow;
  const overflow = (left ^ right) & (left ^ difference) & 0x80 ? V : 0;
  cpu.ccr = (cpu.ccr & ~NZVC) | nz8(difference & 0xff) | overflow | (difference >>> 31);
  return difference & 0xff;
}

export function add16(cpu: Flags, left: number, right: number): number {
  const sum = left + right;
  const overflow = (left ^ sum) & (right ^ sum) & 0x8000 ? V : 0;
  cpu.ccr = (cpu.ccr & ~NZVC) | nz16(sum & 0xffff) | overflow | (sum >> 16);
  return sum & 0xffff;
}

export function subtract16(cpu: Flags, left: number, right: number): number {
  const difference = left - right;
  const overflow = (left ^ right) & (left ^ difference) & 0x8000 ? V : 0;
  cpu.ccr = (cpu.ccr & ~NZVC) | nz16(difference & 0xffff) | overflow | (difference >>> 31);
  return difference & 0xffff;
}

export function increment(cpu: Flags, value: number): number {
  const result = move8(cpu, (value + 1) & 0xff);
  if (result === 0x80) cpu.ccr |= V;
  return result;
}

export function decrement(cpu: Flags, value: number): number {
  const result = move8(cpu, (value - 1) & 0xff);
  if (result === 0x7f) cpu.ccr |= V;
  return result;
}

export function negate(cpu: Flags, value: number): number {
  return subtract8(cpu, 0, value);
}

export function complement(cpu: Flags, value: number): number {
  cpu.ccr |= C;
  return move8(cpu, value ^ 0xff);
}

export function test(cpu: Flags, value: number): number {
  cpu.ccr &= ~C;
  return move8(cpu, value);
}

export function clear(cpu: Flags): number {
  return test(cpu, 0);
}

/** After any shift or rotation, V is N exclusive-or C. */
function setShiftFlags(cpu: Flags, nz: number, carry: number): void {
  const overflow = ((nz >> 3) ^ carry) << 1;
  cpu.ccr = (cpu.ccr & ~NZVC) | nz | overflow | carry;
}

export function shiftLeft(cpu: Flags, value: number, bit0 = 0): number {
  const result = ((value << 1) | bit0) & 0xff;
  setShiftFlags(cpu, nz8(result), value >> 7);
  return result;
}

export function shiftRight(cpu: Flags, value: number, bit7 = 0): number {
  const result = (value >> 1) | (bit7 << 7);
  setShiftFlags(cpu, nz8(result), value & 1);
  return result;
}

export function shiftRightSigned(cpu: Flags, value: number): number {
  return shiftRight(cpu, value, value >> 7);
}

export function rotateLeft(cpu: Flags, value: number): number {
  return shiftLeft(cpu, value, cpu.ccr & C);
}

export function rotateRight(cpu: Flags, value: number): number {
  return shiftRight(cpu, value, cpu.ccr & C);
}

export function shiftLeft16(cpu: Flags, value: number): number {
  const result = (value << 1) & 0xffff;
  setShiftFlags(cpu, nz16(result), value >> 15);
  return result;
}

export function shiftRight16(cpu: Flags, value: number): number {
  setShiftFlags(cpu, nz16(value >> 1), value & 1);
  return value >> 1;
}

/** For INX, DEX and their kin, which change Z alone. */
export function count16(cpu: Flags, value: number): number {
  const result = value & 0xffff;
  cpu.ccr = (cpu.ccr & ~Z) | (result === 0 ? Z : 0);
  return result;
}

/** Motorola leaves V undefined. Here it is cleared. */
export function decimalAdjust(cpu: Flags, value: number): number {
  let correction = 0;
  if (cpu.ccr & H || (value & 0x0f) > 9) correction += 0x06;
  if (cpu.ccr & C || value > 0x99) {
    correction += 0x60;
    cpu.ccr |= C;
  }
  return move8(cpu, (value + correction) & 0xff);
}

/** C is bit 7 of the product, so that ADCA #0 rounds it. */
export function multiply(cpu: Flags, left: number, right: number): number {
  const product = left * right;
  cpu.ccr = (cpu.ccr & ~C) | ((product >> 7) & C);
  return product;
}

interface Dividing extends Flags {
  d: number;
  x: number;
}

/** When the quotient does not fit, Motorola leaves the remainder undefined. Here D is kept. */
function divide(cpu: Dividing, dividend: number, overflow: number): void {
  const divisor = cpu.x;
  const failure = overflow | (divisor === 0 ? C : 0);
  if (failure) {
    cpu.x = 0xffff;
  } else {
    cpu.x = (dividend / divisor) | 0;
    cpu.d = (dividend % divisor) | 0;
  }
  cpu.ccr = (cpu.ccr & ~(Z | V | C)) | (cpu.x === 0 ? Z : 0) | failure;
}

export function divideInteger(cpu: Dividing): void {
  divide(cpu, cpu.d, 0);
}

export function divideFraction(cpu: Dividing): void {
  divide(cpu, cpu.d * 0x10000, cpu.x <= cpu.d ? V : 0);
}

/** N exclusive-or V: what the signed branches test. */
export function isLess({ ccr }: Flags): boolean {
  return (((ccr >> 2) ^ ccr) & V) !== 0;
}
