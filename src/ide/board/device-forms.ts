// For each type of device, what to ask of a user who adds one. The simulator checks the answers.
export interface DeviceField {
  readonly key: string;
  readonly label: string;
  /** `pins` is text such as `PB0-PB7, PA3`; `words` is a list too. A list of strings is a choice among them. */
  readonly kind: 'pin' | 'pins' | 'words' | 'text' | readonly string[];
  /** What a new device starts with. */
  readonly initial?: string;
  /** What it means to leave it empty. */
  readonly hint?: string;
}

export interface DeviceForm {
  readonly title: string;
  readonly type: string;
  /** The stem of a new one's name. */
  readonly name: string;
  readonly fields: readonly DeviceField[];
}

const HIGH_LOW = ['high', 'low'];

function pin(key: string, label: string, initial?: string, hint?: string): DeviceField {
  return { key, label, kind: 'pin', initial, hint };
}

function pins(
  key: string,
  label: string,
  initial?: string,
  hint = 'As in PB0-PB3, PA4',
): DeviceField {
  return { key, label, kind: 'pins', initial, hint };
}

function text(key: string, label: string, initial?: string, hint?: string): DeviceField {
  return { key, label, kind: 'text', initial, hint };
}

function choice(key: string, label: string, options: readonly string[]): DeviceField {
  return { key, label, kind: options, initial: options[0] };
}

const LIT = choice('lit', 'Lit when', HIGH_LOW);
const CONTACT = [pin('pin', 'Pin', 'PA1'), choice('to', 'Makes the pin', ['low', 'high'])];
const SIZE = [text('columns', 'Columns', '16'), text('rows', 'Rows', '2')];
const address = (initial: string): DeviceField => text('at', 'Address', initial, 'Hexadecimal');

/** Where a type has two forms, the first key tells them apart. */
// prettier-ignore
export const DEVICE_FORMS: readonly DeviceForm[] = [
  { title: 'LED', type: 'led', name: 'led', fields: [pin('pin', 'Pin', 'PA6'), LIT] },
  { title: 'Row of LEDs', type: 'led', name: 'leds', fields: [pins('pins', 'Pins', 'PB0-PB7'), LIT] },
  { title: 'Button', type: 'button', name: 'button', fields: CONTACT },
  { title: 'Switch', type: 'switch', name: 'switch', fields: [...CONTACT, choice('closed', 'Starts closed', ['false', 'true'])] },
  { title: 'Keypad', type: 'keypad', name: 'keys', fields: [
    pins('rows', 'Rows', 'PC0-PC3'), pins('columns', 'Columns', 'PC4-PC7'), choice('pull', 'Pulled', HIGH_LOW),
    { key: 'keys', label: 'Keys', kind: 'words', hint: '123A, 456B, 789C, *0#D' },
  ] },
  { title: 'Potentiometer', type: 'potentiometer', name: 'knob', fields: [pin('pin', 'Pin', 'PE0'), text('position', 'Starts at', '2.5V')] },
  { title: 'Signal generator', type: 'signal-generator', name: 'signal', fields: [
    pin('pin', 'Pin', 'PA2'), text('frequency', 'Frequency', '1kHz'), choice('wave', 'Wave', ['square', 'sine', 'triangle', 'sawtooth']),
    text('duty', 'Duty of a square', undefined, '50%'), text('low', 'Low', undefined, '0V'), text('high', 'High', undefined, '5V'),
  ] },
  { title: 'Seven-segment display', type: 'seven-segment', name: 'digits', fields: [
    pins('segments', 'Segments a to g, point', 'PB0-PB7'), LIT, pins('digits', 'Digit selects', undefined, 'None, for one digit'),
    choice('selected', 'Selected when', ['low', 'high']),
  ] },
  { title: 'Character display on the bus', type: 'hd44780', name: 'lcd', fields: [address('8000'), ...SIZE] },
  { title: 'Character display on pins', type: 'hd44780', name: 'lcd', fields: [
    pin('e', 'E', 'PB0'), pin('rs', 'RS', 'PB1'), pin('rw', 'R/W', 'GND'), pins('data', 'D4-D7 or D0-D7', 'PB4-PB7'), ...SIZE,
  ] },
  { title: 'Output latch', type: 'latch', name: 'latch', fields: [address('4000')] },
  { title: 'Input buffer', type: 'buffer', name: 'inputs', fields: [address('4000')] },
  { title: '74HC595 shift register', type: '74hc595', name: 'shifter', fields: [
    pin('data', 'Data', 'PD3'), pin('clock', 'Clock', 'PD4'), pin('latch', 'Latch', 'PD5'), pin('enable', 'Enable', 'GND'), pin('clear', 'Clear', 'VCC'),
  ] },
  { title: '6850 ACIA', type: '6850', name: 'acia', fields: [address('9800'), text('clock', 'Clock', '614.4kHz'), pin('irq', 'Interrupt')] },
  { title: '68HC68T1 clock', type: '68hc68t1', name: 'clock', fields: [
    pin('select', 'Select', 'PD5'), pin('clock', 'Clock', 'PD4'), pin('mosi', 'MOSI', 'PD3'), pin('miso', 'MISO', 'PD2'), pin('interrupt', 'Interrupt'),
  ] },
];
