// The far end of the serial line. It keeps its screen while it is out of sight.
import { signal } from '@preact/signals';
import { FitAddon } from '@xterm/addon-fit';
import { Terminal as Screen } from '@xterm/xterm';
import { Download, Eraser, SquareChevronRight, Upload } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { bytesToText, textToBytes } from '../../text/code-pages.js';
import { looksBinary } from '../../text/decode.js';
import { InputError } from '../../text/diagnostic.js';
import { counted } from '../../text/words.js';
import type { ViewProps } from '../ide.js';
import { Button } from '../shell/controls.js';
import { bytesOf, chooseFiles, download } from '../shell/transfer.js';
import type { Debugger } from '../simulation/debugger.js';
import { attempt, notify } from '../state/notices.js';
import { isDark } from '../state/preferences.js';
import { terminalOutput } from './terminal-output.js';
import { useSize } from './use-size.js';

/** The monitor rubs out with BS, and abandons a line with DEL. */
const KEYS: Record<string, string | undefined> = { '\x7f': '\b', '\x1b[3~': '\x7f' };
const FULL_RESET = '\x1bc';
const HYPERLINK = 8;
const LARGEST_FILE = 2 ** 20;
/** While this much waits to be drawn, a flood's further text is left to the log. */
const MOST_UNDRAWN = 1 << 16;

const isBlank = signal(true);
let screen: { terminal: Screen; fit: FitAddon; element: HTMLElement } | undefined;

function colours(): Screen['options']['theme'] {
  const style = getComputedStyle(document.documentElement);
  const [background, foreground, selectionBackground] = ['--surface', '--text', '--selection'].map(
    (name) => style.getPropertyValue(name),
  );
  return { background, foreground, cursor: foreground, selectionBackground };
}

function createScreen(debug: Debugger, host: HTMLElement): NonNullable<typeof screen> {
  const { fontFamily } = getComputedStyle(host);
  const terminal = new Screen({
    convertEol: true,
    fontFamily,
    fontSize: 13,
    scrollback: 5000,
    minimumContrastRatio: 4.5,
  });
  const [fit, element] = [new FitAddon(), host.appendChild(document.createElement('div'))];
  terminal.loadAddon(fit);
  // What a board sends stays text.
  terminal.parser.registerOscHandler(HYPERLINK, () => true);
  terminal.attachCustomKeyEventHandler(({ key, shiftKey, ctrlKey }) => {
    const isCopying = ctrlKey && key === 'c' && terminal.hasSelection();
    return !(key === 'Tab' && shiftKey) && !isCopying && !(ctrlKey && key === 'v');
  });
  terminal.open(element);
  terminal.onData((keys) =>
    attempt(() => debug.type((KEYS[keys] ?? keys).replace(/[^\0-\xff]/gu, '?'))),
  );
  isDark.subscribe(() => queueMicrotask(() => (terminal.options.theme = colours())));
  let undrawn = 0;
  terminalOutput.connect(({ text, isRedrawn }) => {
    isBlank.value = (isRedrawn || isBlank.peek()) && text === '';
    if (!isRedrawn && (text === '' || undrawn > MOST_UNDRAWN)) return;
    undrawn += text.length;
    terminal.write((isRedrawn ? FULL_RESET : '') + text, () => (undrawn -= text.length));
  });
  return { terminal, fit, element };
}

/** A monitor wants each line of a text file to end in CR alone. */
async function sendFile(debug: Debugger): Promise<void> {
  if (!debug.listens) throw new InputError('run the program or the monitor first');
  const [file] = await chooseFiles();
  if (!file) return;
  if (file.size > LARGEST_FILE) throw new InputError('a file to send can have at most 1 MB');
  const content = bytesToText(await bytesOf(file));
  await debug.type(looksBinary(content) ? content : content.replace(/\r?\n/g, '\r'));
  notify({ text: `Sending ${counted(file.size, 'byte')}, as fast as the board takes them.` });
}

export default function Terminal({ ide: { debug } }: ViewProps): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const size = useSize(host);
  useLayoutEffect(() => {
    screen ??= createScreen(debug, host.current!);
    host.current!.append(screen.element);
  }, []);
  useLayoutEffect(() => {
    if (size.height > 0) screen!.fit.fit();
  }, [size]);
  const prompt = async (): Promise<void> => {
    screen!.terminal.focus();
    await debug.showPrompt();
  };
  const saveLog = async (): Promise<void> =>
    download('terminal.log', textToBytes(await debug.simulator.log()));
  const { board } = debug.loaded.value ?? {};
  return (
    <div class="terminal-view">
      <div class="terminal code" ref={host} />
      {isBlank.value && (
        <p class="terminal-hint dim">
          The serial port. Click here to type to a running program; Shift+Tab leaves.
        </p>
      )}
      <div class="tools upright">
        {board?.hasMonitor && (
          <Button icon={SquareChevronRight} label="Start the monitor's prompt" run={prompt} />
        )}
        <Button icon={Upload} label="Send a file" run={() => sendFile(debug)} />
        <Button icon={Download} label="Download the log" run={saveLog} />
        <Button icon={Eraser} label="Clear the screen" run={() => screen!.terminal.clear()} />
      </div>
    </div>
  );
}
