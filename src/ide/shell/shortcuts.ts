// Keys that work wherever the focus is.
import { attempt } from '../state/notices.js';
import type { Command } from './commands.js';
import { isDialogOpen } from './dialogs.js';

function nameOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const modifiers = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift'];
  return [...modifiers, key.length === 1 ? key.toUpperCase() : key].filter(Boolean).join('+');
}

/** A board's programs use Ctrl with letters. */
function isForTerminal(event: KeyboardEvent): boolean {
  return (
    /^Ctrl\+.$/.test(nameOf(event)) &&
    !event.metaKey &&
    (event.target as Element).closest('.xterm') !== null
  );
}

export function listenForShortcuts(commands: readonly Command[]): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const command = commands.find(
      ({ keys, isEditors }) => !isEditors && keys?.includes(nameOf(event)),
    );
    if (!command || isForTerminal(event)) return;
    // Even if it does nothing now, as F5 would otherwise reload the page.
    event.preventDefault();
    event.stopPropagation();
    if (!isDialogOpen() && (command.isEnabled?.() ?? true)) attempt(() => command.run());
  };
  addEventListener('keydown', onKeyDown, { capture: true });
}
