// What the user has chosen for all projects.
import { computed, signal } from '@preact/signals';
import type { Speed } from '../simulation/messages.js';
import { remembered } from './remembered.js';

const darkSystem = matchMedia('(prefers-color-scheme: dark)');
const isSystemDark = signal(darkSystem.matches);
darkSystem.addEventListener('change', () => (isSystemDark.value = darkSystem.matches));

export const preferences = {
  theme: remembered<'system' | 'light' | 'dark'>('hc11/theme', 'system'),
  speed: remembered<Speed>('hc11/speed', '1'),
  allChecks: remembered<boolean>('hc11/all-checks', false),
  showsFacts: remembered<boolean>('hc11/line-facts', true),
};

export const isDark = computed(() => {
  const { value } = preferences.theme;
  return value === 'system' ? isSystemDark.value : value === 'dark';
});
