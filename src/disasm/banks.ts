// A dump with more in it than the processor sees at once. Each bank becomes a source of its own.
import type { Block } from '../image/image.js';
import { InputError } from '../text/diagnostic.js';
import { hex } from '../text/hex.js';
import { contains, overlap } from '../text/quantities.js';
import { counted, quote } from '../text/words.js';
import { mergeControls, type Bank } from './control/control.js';
import {
  traceImage,
  withoutLines,
  writeOut,
  type DisassembleOptions,
  type Disassembly,
  type Traced,
} from './disassemble.js';

function blockOf({ name, offset, at }: Bank, dump: Uint8Array): Block {
  const end = offset + at.last + 1 - at.first;
  if (end > dump.length)
    throw new InputError(
      `the bank ${quote(name)} reaches offset $${hex(end - 1)}, but the dump has only ${counted(dump.length, 'byte')}`,
    );
  return { address: at.first, bytes: dump.subarray(offset, end) };
}

/** Where the code of one bank leads into another. */
function callsInto(bank: Bank, from: Bank, { findings }: Traced): number[] {
  const isCall = ({ kind, from: user }: { kind: string; from: number }): boolean =>
    (kind === 'call' || kind === 'jump') && contains(from.at, user);
  return [...findings.references]
    .filter(([target, references]) => contains(bank.at, target) && references.some(isCall))
    .map(([target]) => target);
}

/** By the names of the control's banks. One that shares no address with another is seen by all. Throws an `InputError`. */
export function disassembleBanks(
  dump: Uint8Array,
  options: DisassembleOptions,
): Map<string, Disassembly> {
  const { control = {}, heading = '' } = options;
  const { banks = [] } = control;
  const fixed = banks.filter(
    (bank) => !banks.some((other) => other !== bank && overlap(bank.at, other.at)),
  );
  const trace = (seen: readonly Bank[], entries: readonly number[] = []): Traced =>
    traceImage(
      { blocks: seen.map((bank) => blockOf(bank, dump)) },
      { ...options, control: mergeControls(control, ...seen, { entries }) },
    );

  const switched = new Map(
    banks.filter((bank) => !fixed.includes(bank)).map((bank) => [bank, trace([...fixed, bank])]),
  );
  const entries = fixed.flatMap((bank) =>
    [...switched].flatMap(([other, traced]) => callsInto(bank, other, traced)),
  );
  return new Map(
    banks.map((bank) => {
      const about =
        `${heading}\nThe bank ${bank.name}, from offset $${hex(bank.offset)} of the dump.`.trim();
      const written = writeOut(
        switched.get(bank) ?? trace(fixed, entries),
        { ...options, heading: about },
        bank.at,
      );
      return [bank.name, withoutLines(written)];
    }),
  );
}
