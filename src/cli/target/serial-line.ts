// A real serial port. `serialport` is optional, and is loaded only here.
import type { SerialPort } from 'serialport';
import { Inbox } from '../../target/inbox.js';
import type { Line, Signals } from '../../target/line.js';
import { InputError } from '../../text/diagnostic.js';
import { quote } from '../../text/words.js';
import { loadSerialPort } from '../installation.js';

const REASONS: [pattern: RegExp, reason: string, hint?: string][] = [
  [/no such file|not found/i, 'there is no such port', '`hc11 ports` lists them'],
  [
    /permission|access denied/i,
    'permission denied',
    'on Linux, join the group dialout; on Windows, close what has it open',
  ],
  [/lock|busy/i, 'another program has it open'],
  [/inappropriate ioctl/i, 'it is no serial port, or has no such feature'],
];

async function portClass(): Promise<typeof SerialPort> {
  try {
    return (await loadSerialPort()).SerialPort;
  } catch (error) {
    const [reason] = (error as Error).message.split('\n');
    throw new InputError(
      `the package serialport cannot be loaded: ${reason!}`,
      'install it with npm install serialport',
    );
  }
}

function failure(verb: string, name: string, { message }: Error): InputError {
  const [, reason = message.replace(/^Error: /, ''), hint] =
    REASONS.find(([pattern]) => pattern.test(message)) ?? [];
  return new InputError(`cannot ${verb} ${quote(name)}: ${reason}`, hint);
}

export async function listPorts(): ReturnType<typeof SerialPort.list> {
  const ports = await portClass();
  try {
    return await ports.list();
  } catch (error) {
    throw new InputError(
      `cannot list the ports: ${(error as Error).message}`,
      'on Linux they are /dev/ttyUSB* and /dev/ttyACM*',
    );
  }
}

export class SerialLine implements Line {
  private readonly inbox = new Inbox();

  private constructor(
    readonly name: string,
    private readonly port: SerialPort,
  ) {
    const lose = (): void =>
      this.inbox.fail(new InputError(`the port ${quote(name)} has gone`, 'check its cable'));
    port
      .on('data', (chunk: Buffer) => this.inbox.add(chunk))
      .on('error', lose)
      .on('close', lose);
  }

  static async open(name: string, baudRate = 9600): Promise<SerialLine> {
    // Dropping DTR on closing could reset the program that has just been started.
    const port = new (await portClass())({ path: name, baudRate, autoOpen: false, hupcl: false });
    const line = new SerialLine(name, port);
    await line.attempt('open', (done) => port.open(done));
    return line;
  }

  setBaud(baudRate: number): Promise<void> {
    return this.attempt(`set ${baudRate} baud on`, (done) => this.port.update({ baudRate }, done));
  }

  setSignals(signals: Signals): Promise<void> {
    return this.attempt('set DTR and RTS of', (done) => this.port.set(signals, done));
  }

  /** It does not wait, since a port that takes nothing would then stall it for ever. */
  write(bytes: Uint8Array): Promise<void> {
    this.port.write(bytes);
    return Promise.resolve();
  }

  read(milliseconds: number): Promise<Uint8Array> {
    return this.inbox.read(milliseconds);
  }

  now(): number {
    return performance.now();
  }

  async close(): Promise<void> {
    if (this.port.isOpen) await this.attempt('close', (done) => this.port.close(done));
  }

  private attempt(
    verb: string,
    action: (done: (error: Error | null) => void) => void,
  ): Promise<void> {
    return new Promise((resolve, reject) =>
      action((error) => (error ? reject(failure(verb, this.name, error)) : resolve())),
    );
  }
}
