// What a device's settings say about how it is connected.
import { pinNames } from '../../chips/pin-names.js';
import { PIN_ALIASES } from '../../chips/series.js';
import { Setting } from '../../text/settings.js';
import type { DeviceSettings } from '../simulation/messages.js';
import { DEVICE_FORMS, type DeviceForm } from './device-forms.js';

export function formOf(settings: DeviceSettings): DeviceForm {
  const forms = DEVICE_FORMS.filter(({ type }) => type === String(settings.type).toLowerCase());
  return forms.find(({ fields }) => fields[0]!.key in settings) ?? forms[0]!;
}

/** With ranges spelt out, and the chip's pins under their port names. */
export function pinsIn(value: DeviceSettings[string]): string[] {
  return pinNames(new Setting(value).list()).map(({ name }) =>
    name.includes('.') ? name : (PIN_ALIASES[name.toUpperCase()] ?? name.toUpperCase()),
  );
}

export function pinsOfDevice(settings: DeviceSettings): string[] {
  const fields = formOf(settings).fields.filter(({ kind }) => kind === 'pin' || kind === 'pins');
  return fields.flatMap(({ key }) => pinsIn(settings[key]));
}

/** In a few words, as `PC0-PC3, PC4-PC7` or `$8000`. */
export function connectionOf(settings: DeviceSettings): string {
  const fields = formOf(settings).fields.filter(({ kind }) => kind === 'pin' || kind === 'pins');
  const named = fields.flatMap(({ key }) => settings[key] ?? []);
  const at = settings.at === undefined ? [] : [`$${String(settings.at).replace('$', '')}`];
  return [...at, ...named].join(', ');
}
