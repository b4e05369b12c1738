// Finds room for the stack of a routine that a test calls.
import { ADDRESS_SPACE, rangesOf } from '../../image/image.js';
import { internalsOf, type Machine } from '../../sim/machine.js';
import type { Range } from '../../text/quantities.js';
import type { Program } from '../program.js';

/**
 * The longest stretch of RAM that nothing is known to use. Any symbol may name a variable or a
 * buffer that grows upwards, so a stack is safest at the top of it.
 */
export function longestFreeRam(
  machine: Machine,
  program: Program,
  others: readonly Range[],
): Range {
  const { system, monitor } = internalsOf(machine);
  const { image, placements = [], symbols = new Map<string, number>() } = program;
  const taken = new Uint8Array(ADDRESS_SPACE);
  const monitorRam = monitor.present
    ? [{ ...monitor.layout.ram, last: monitor.layout.ram.last | 0xff }]
    : [];
  for (const { first, last } of [...rangesOf(image), ...others, ...monitorRam])
    taken.fill(1, first, last + 1);
  for (const { address, size } of placements) taken.fill(1, address, address + size);
  for (const address of symbols.values()) taken.fill(1, address, address + 2);
  // Vectors that a program leaves unset must not come to look set.
  taken.fill(1, ADDRESS_SPACE - 0x40);

  let longest = { first: 0, last: -1 };
  let first = 0;
  for (let address = 0; address < ADDRESS_SPACE; address++) {
    if (taken[address] || system.core.bus.ramIndex(address) < 0) first = address + 1;
    else if (address - first > longest.last - longest.first) longest = { first, last: address };
  }
  return longest;
}
