import { acia } from './acia.js';
import { button, keypad, potentiometer, toggleSwitch } from './contacts.js';
import type { DeviceType } from './device.js';
import { hd44780 } from './hd44780.js';
import { led } from './led.js';
import { buffer, latch, shiftRegister } from './logic.js';
import { realTimeClock } from './real-time-clock.js';
import { sevenSegment } from './seven-segment.js';
import { signalGenerator } from './signal-generator.js';

export const DEVICE_TYPES: readonly DeviceType[] = [
  led,
  button,
  toggleSwitch,
  keypad,
  potentiometer,
  signalGenerator,
  sevenSegment,
  hd44780,
  latch,
  buffer,
  shiftRegister,
  acia,
  realTimeClock,
];
