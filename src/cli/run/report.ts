// How a run ended: for people on standard error, and for programs as JSON.
import type { Machine } from '../../sim/machine.js';
import { diagnosticAt, type Severity } from '../../text/diagnostic.js';
import { hex, hexAddress, hexBytes } from '../../text/hex.js';
import type { Range } from '../../text/quantities.js';
import { trimmedLine } from '../../text/source.js';
import { counted } from '../../text/words.js';
import { say, showDiagnostics } from '../messages.js';
import type { Program } from '../program.js';
import { CodeNamer, describeRegisters } from './describe.js';
import type { Outcome } from './session.js';

const BYTES_PER_ROW = 16;

export interface EndedRun {
  readonly machine: Machine;
  readonly program: Program;
  readonly outcome: Outcome;
  readonly dumps: readonly Range[];
}

function bytesOf(machine: Machine, { first, last }: Range): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => machine.peek(first + index));
}

function placeOf({ lines }: Program, address: number): string {
  const line = lines?.lineAt(address);
  return line ? `${line.file}:${line.number}` : hexAddress(address);
}

export function jsonReport({ machine, program, outcome, dumps }: EndedRun, serial: string): object {
  // Of two dumps with the same key, the longer holds the other.
  const memory = dumps
    .toSorted((a, b) => a.last - b.last)
    .map((range) => [hex(range.first, 4), hexBytes(bytesOf(machine, range))] as const);
  const displays = machine.displays();
  return {
    stop: outcome.stop,
    cycles: machine.cycles,
    registers: { ...machine.registers },
    serial,
    memory: Object.fromEntries(memory),
    ...(Object.keys(displays).length > 0 ? { displays } : {}),
    warnings: machine.warnings.map(
      ({ address, message }) => `${placeOf(program, address)}: ${message}`,
    ),
  };
}

function showAt(program: Program, address: number, severity: Severity, message: string): void {
  const line = program.lines?.lineAt(address);
  if (!line) {
    say(`${hexAddress(address)}: ${severity}: ${message}`);
    return;
  }
  showDiagnostics([diagnosticAt(severity, trimmedLine(line), message)]);
}

function formatSeconds(seconds: number): string {
  const [scale, unit] = seconds >= 1 ? [1, 's'] : seconds >= 1e-3 ? [1e3, 'ms'] : [1e6, 'us'];
  return `${Number((seconds * scale).toFixed(3))} ${unit}`;
}

function dumpLines(machine: Machine, range: Range): string[] {
  const lines: string[] = [];
  for (let first = range.first; first <= range.last; first += BYTES_PER_ROW) {
    const bytes = bytesOf(machine, {
      first,
      last: Math.min(first + BYTES_PER_ROW - 1, range.last),
    });
    const text = String.fromCharCode(...bytes).replace(/[^ -~]/g, '.');
    lines.push(`${hex(first, 4)}  ${hexBytes(bytes, ' ').padEnd(3 * BYTES_PER_ROW)} ${text}`);
  }
  return lines;
}

function showStop({ machine, program, outcome }: EndedRun): void {
  const { cycles, frequency, registers } = machine;
  if (outcome.stop === 'fault') showAt(program, outcome.address, 'error', outcome.message);
  say(
    `Stopped (${outcome.stop}): ${outcome.message}`,
    `  at ${new CodeNamer(machine, program).locate(outcome.address)}`,
    `  PC=${hex(registers.pc, 4)} ${describeRegisters(registers)}`,
    `  ${counted(cycles, 'cycle')}, ${formatSeconds(cycles / frequency)} at ${frequency / 1e6} MHz`,
  );
}

export function showSummary(ended: EndedRun, { withStop }: { withStop: boolean }): void {
  const { machine, program, dumps } = ended;
  for (const { address, message } of machine.warnings) showAt(program, address, 'warning', message);
  if (withStop) showStop(ended);
  for (const [name, text] of Object.entries(machine.displays())) {
    const isPanel = /^ | $|\n/.test(text);
    say(
      ...(isPanel
        ? [`${name}:`, ...text.split('\n').map((row) => `  |${row}|`)]
        : [`${name}: ${text}`]),
    );
  }
  for (const range of dumps) say(...dumpLines(machine, range));
}
