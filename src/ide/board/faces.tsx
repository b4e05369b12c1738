// How each type of device looks, and what can be done to it.
import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { SUPPLY_VOLTS } from '../../text/quantities.js';
import type { Debugger } from '../simulation/debugger.js';
import type { DeviceSettings, Frame } from '../simulation/messages.js';
import { Pin } from './chip.js';
import { pinsIn } from './wiring.js';

export interface FaceProps {
  readonly debug: Debugger;
  readonly frame: Frame;
  readonly name: string;
  readonly settings: DeviceSettings;
}

/** Segments a to g, in a box of 24 by 40. */
const SEGMENTS = [
  'M6 4H18',
  'M20 6V18',
  'M20 22V34',
  'M6 36H18',
  'M4 22V34',
  'M4 6V18',
  'M6 20H18',
  'M25 36h.1',
];

const WAVES: Record<string, string | undefined> = {
  square: 'M2 22H8V4H22V22H36V4H50V22H58',
  sine: 'M2 13Q9 -5 16 13T30 13T44 13T58 13',
  triangle: 'M2 22L16 4L30 22L44 4L58 22',
  sawtooth: 'M2 22L28 4V22L56 4V22',
};

function Leds({ frame, name, settings }: FaceProps): JSX.Element {
  const shown = frame.displays[name] ?? '';
  const pins = pinsIn(settings.pins ?? settings.pin).reverse();
  return (
    <div class="leds" role="img" aria-label={`${name}: ${shown}`}>
      {pins.map((pin, index) => {
        const duty = frame.pins.get(pin)?.duty ?? 0;
        const isLit = shown === 'on' || shown[index] === '*';
        const share = String(settings.lit).toLowerCase() === 'low' ? 1 - duty : duty;
        // The eye sees a small share of the time as much brighter than that.
        const glow = duty > 0 && duty < 1 ? Math.sqrt(share) : Number(isLit);
        return (
          <span key={index} class="led" title={pin}>
            <span style={{ opacity: glow }} />
          </span>
        );
      })}
    </div>
  );
}

interface KeyProps extends Pick<FaceProps, 'debug' | 'frame'> {
  readonly control: string;
  readonly class: string;
  readonly children?: ComponentChildren;
}

/** Down while the pointer or a key holds it. While the program is paused it latches, so that one can step with it down. */
function Key({ debug, frame, control, children, ...more }: KeyProps): JSX.Element {
  const isDown = frame.pins.get(control)?.level === 1;
  const isHeld = useRef(false);
  const press = (): void => {
    isHeld.current = frame.state === 'running';
    debug.edit((simulator) => simulator.setPin(control, isDown && !isHeld.current ? '0' : '1'));
  };
  const release = (): void => {
    if (isHeld.current) debug.edit((simulator) => simulator.release(control, '0'));
    isHeld.current = false;
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== ' ' && event.key !== 'Enter') return;
    event.preventDefault();
    if (event.type === 'keyup') release();
    else if (!event.repeat) press();
  };
  return (
    <button
      type="button"
      class={more.class}
      aria-label={`Press ${control}`}
      aria-pressed={isDown}
      onPointerDown={({ currentTarget, pointerId }) => {
        currentTarget.setPointerCapture(pointerId);
        press();
      }}
      onLostPointerCapture={release}
      onBlur={release}
      onKeyDown={onKey}
      onKeyUp={onKey}
      // A screen reader only clicks.
      onClick={({ detail }) =>
        detail === 0 && debug.edit((simulator) => simulator.pulse(control, '1', '0'))
      }
    >
      {children}
    </button>
  );
}

function PushButton({ debug, frame, name }: FaceProps): JSX.Element {
  return <Key debug={debug} frame={frame} control={name} class="push-button" />;
}

function Keypad({ debug, frame, name, settings }: FaceProps): JSX.Element {
  const controls = [...frame.pins.keys()].filter((pin) => pin.startsWith(`${name}.`));
  return (
    <div
      class="keypad"
      style={{ gridTemplateColumns: `repeat(${pinsIn(settings.columns).length}, auto)` }}
    >
      {controls.map((control) => (
        <Key key={control} debug={debug} frame={frame} control={control} class="key">
          {control.slice(name.length + 1)}
        </Key>
      ))}
    </div>
  );
}

function Switch({ debug, frame, name }: FaceProps): JSX.Element {
  const isClosed = frame.pins.get(name)?.level === 1;
  const toggle = (): void =>
    debug.edit((simulator) => simulator.setPin(name, isClosed ? '0' : '1'));
  return (
    <button
      type="button"
      class="slide-switch"
      role="switch"
      aria-label={name}
      aria-checked={isClosed}
      onClick={toggle}
    />
  );
}

function Knob({ debug, frame, name }: FaceProps): JSX.Element {
  const volts = frame.pins.get(name)?.volts ?? 0;
  const turn = ({ value }: HTMLInputElement): void =>
    debug.edit((simulator) => simulator.setPin(name, `${value}V`));
  return (
    <div class="knob">
      <input
        type="range"
        aria-label={`${name}, in volts`}
        min={0}
        max={SUPPLY_VOLTS}
        step={0.02}
        value={volts}
        onInput={({ currentTarget }) => turn(currentTarget)}
      />
      <span class="code">{volts.toFixed(2)} V</span>
    </div>
  );
}

function Digits({ frame, name }: FaceProps): JSX.Element {
  return (
    <div class="digits" role="img" aria-label={`${name}: ${frame.displays[name] ?? ''}`}>
      {frame.segments[name]?.map((pattern, digit) => (
        <svg key={digit} viewBox="0 0 28 40" width="28" height="40">
          {SEGMENTS.map((path, bit) => (
            <path key={bit} d={path} class={(pattern >> bit) & 1 ? 'lit' : ''} />
          ))}
        </svg>
      ))}
    </div>
  );
}

function Lcd({ frame, name }: FaceProps): JSX.Element {
  const text = frame.displays[name] ?? '';
  return (
    <div class="lcd code" role="img" aria-label={`${name}: ${text.replace(/\s+/g, ' ').trim()}`}>
      {text.split('\n').map((row, index) => (
        <div key={index}>
          {Array.from(row, (character, column) => (
            <span key={column}>{character}</span>
          ))}
        </div>
      ))}
    </div>
  );
}

function Generator({ settings: { wave = 'square', frequency } }: FaceProps): JSX.Element {
  return (
    <div class="generator">
      <svg width="60" height="26" role="img" aria-label={`${String(wave)} wave`}>
        <path d={WAVES[String(wave).toLowerCase()]} />
      </svg>
      <span class="code">{frequency}</span>
    </div>
  );
}

/** With the pins that it has of its own. */
function LogicChip({ debug, frame, name, settings }: FaceProps): JSX.Element {
  const pins = [...frame.pins.keys()].filter((pin) => pin.startsWith(`${name}.`)).reverse();
  return (
    <div class="chip small">
      <b>{String(settings.type).toUpperCase()}</b>
      <div>
        {pins.map((pin) => (
          <Pin key={pin} debug={debug} frame={frame} name={pin} text={pin.slice(name.length + 1)} />
        ))}
      </div>
    </div>
  );
}

const FACES: Record<string, ((props: FaceProps) => JSX.Element) | undefined> = {
  led: Leds,
  button: PushButton,
  switch: Switch,
  keypad: Keypad,
  potentiometer: Knob,
  'seven-segment': Digits,
  hd44780: Lcd,
  'signal-generator': Generator,
};

export function Face(props: FaceProps): JSX.Element {
  const Drawn = FACES[String(props.settings.type).toLowerCase()] ?? LogicChip;
  return <Drawn {...props} />;
}
