// The instructions around an address, as memory has them now.
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { decode, formatDecoded, type Decoded } from '../../isa/decode.js';
import { HC11 } from '../../isa/hc11.js';
import { hex, hexAddress, hexBytes } from '../../text/hex.js';
import { Button, Field } from '../shell/controls.js';
import { framed, type FrameProps } from './framed.js';
import { wantedCode } from './going.js';
import { valueOf } from './values.js';

const ROWS = 120;
const LEAD_BYTES = 48;

type Instruction = Decoded & { readonly address: number };

function instructionsFrom(memory: Uint8Array, start: number): Instruction[] {
  const list: Instruction[] = [];
  for (
    let address = start;
    list.length < ROWS && address <= 0xffff;
    address += list.at(-1)!.bytes.length
  )
    list.push({ address, ...decode(HC11, (at) => memory[at]!, address) });
  return list;
}

/** Going backwards is a guess: the earliest start that is all legal, and falls into step. */
function instructionsAround(memory: Uint8Array, anchor: number): Instruction[] {
  for (let start = Math.max(anchor - LEAD_BYTES, 0); ; start++) {
    const list = instructionsFrom(memory, start);
    const index = list.findIndex(({ address }) => address === anchor);
    const isSound = ({ instruction, bytes }: Instruction): boolean =>
      instruction !== undefined && bytes[0] !== 0;
    if (index >= 0 && list.slice(0, index).every(isSound)) return list;
  }
}

function Disassembly({ ide: { debug }, frame, loaded, board }: FrameProps): JSX.Element {
  const { memory, spot, state } = frame;
  const area = useRef<HTMLDivElement>(null);
  const lastSpot = useRef(spot.address);
  const hasMoved = state !== 'running' && lastSpot.current !== spot.address;
  if (hasMoved) lastSpot.current = spot.address;
  const wanted = hasMoved ? undefined : wantedCode.value;
  const anchor = wanted?.address ?? lastSpot.current;
  const list = instructionsAround(memory, anchor);
  const show = (address: number): void => void (wantedCode.value = { address });
  useLayoutEffect(() => {
    if (hasMoved) wantedCode.value = undefined;
    const row = area.current!.querySelector<HTMLElement>('[data-anchor]')!;
    area.current!.scrollTop = row.offsetTop - area.current!.clientHeight / 3;
  }, [anchor, wanted]);

  const registers = new Map(
    Object.entries(board.registers).map(([name, { offset }]) => [
      frame.registerBase + offset,
      name,
    ]),
  );
  const nameIn = ({ instruction, operands }: Instruction): string | undefined =>
    instruction?.fields
      .map((kind, index) =>
        /address|relative|direct/.test(kind)
          ? (loaded.labels.get(operands[index]!) ?? registers.get(operands[index]!))
          : undefined,
      )
      .filter(Boolean)
      .join(' ');
  return (
    <>
      <div class="tools">
        <Field
          label="Disassemble at"
          placeholder="Address or symbol"
          size={16}
          value=""
          commit={async (text) => show(await valueOf(debug, text, 16))}
        />
        <Button run={() => show(frame.registers.pc)}>At PC</Button>
        <Button run={() => show(Math.min(list[0]!.address, Math.max(anchor - 1, 0)))}>
          Earlier
        </Button>
        <Button run={() => show(list.at(-1)!.address)}>Later</Button>
      </div>
      <div class="scroller" ref={area}>
        <table class="rows code disassembly">
          <tbody>
            {list.map((each) => {
              const { address, bytes } = each;
              const isSet = debug.breakpoints.at({ address }) !== undefined;
              return (
                <tr
                  key={address}
                  data-anchor={address === anchor || undefined}
                  class={address === spot.address && state !== 'running' ? 'line-current' : ''}
                >
                  <td>
                    <Button
                      class={isSet ? 'dot breakpoint' : 'dot'}
                      label={`Breakpoint at ${hexAddress(address)}`}
                      pressed={isSet}
                      run={() => debug.breakpoints.toggle({ address })}
                    />
                  </td>
                  <th scope="row">{hex(address, 4)}</th>
                  <td class="dim">{hexBytes(bytes).padEnd(10)}</td>
                  <td class="token-function">{loaded.labels.get(address)}</td>
                  <td>{formatDecoded(each)}</td>
                  <td class="token-comment wide">{nameIn(each)}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </>
  );
}

export default framed(Disassembly);
