// `hc11 run`
import { defaultBoardFor } from '../../sim/loader.js';
import { createMachine, type Machine } from '../../sim/machine.js';
import { InputError } from '../../text/diagnostic.js';
import { parseAddress, parseRange, parseTime } from '../arguments.js';
import { EXIT, UsageError } from '../exit.js';
import { say } from '../messages.js';
import { loadProgram, type Program, type ProgramOptions } from '../program.js';
import { jsonReport, showSummary } from '../run/report.js';
import { SerialConsole } from '../run/serial-console.js';
import { runSession, type Outcome } from '../run/session.js';
import { Tracer } from '../run/trace.js';

export interface RunCommandOptions extends ProgramOptions {
  readonly board?: string;
  readonly start?: string;
  readonly stopAt?: string;
  readonly maxCycles?: string;
  readonly dump?: readonly string[];
  readonly json?: boolean;
  readonly trace?: boolean;
  readonly realtime?: boolean;
}

const STATUS: Partial<Record<Outcome['stop'], number>> = {
  fault: EXIT.failure,
  'max-cycles': EXIT.maxCycles,
  interrupted: EXIT.interrupted,
};

function machineFor({ image }: Program, { board }: RunCommandOptions): Machine {
  if (board === undefined) {
    const { name, reason } = defaultBoardFor(image);
    say(`Using board ${name}, as the program ${reason}.`);
    return createMachine({ board: name });
  }
  try {
    return createMachine({ board });
  } catch (error) {
    throw error instanceof InputError ? new UsageError(error.message, error.hint) : error;
  }
}

export async function run(file: string, options: RunCommandOptions): Promise<number> {
  const program = loadProgram(file, options);
  const { symbols } = program;
  const machine = machineFor(program, options);
  const { start, stopAt, maxCycles, json = false } = options;
  const dumps = (options.dump ?? []).map((range) => parseRange('--dump', range, symbols));
  const plan = {
    stopAt: stopAt === undefined ? undefined : parseAddress('--stop-at', stopAt, symbols),
    maxCycles:
      maxCycles === undefined ? Infinity : parseTime('--max-cycles', maxCycles, machine.frequency),
    realtime: options.realtime ?? false,
    tracer: options.trace ? new Tracer(machine, program) : undefined,
  };
  machine.load(program.image);
  if (start !== undefined) machine.registers.pc = parseAddress('--start', start, symbols);

  const serial = new SerialConsole(machine.serial, { capture: json });
  const outcome = await runSession(machine, serial, plan);
  const ended = { machine, program, outcome, dumps };
  if (json) process.stdout.write(`${JSON.stringify(jsonReport(ended, serial.captured))}\n`);
  showSummary(ended);
  return STATUS[outcome.stop] ?? EXIT.success;
}
