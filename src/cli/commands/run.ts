// `hc11 run`
import { defaultBoardFor, resetVectorOf } from '../../sim/loader.js';
import type { Machine } from '../../sim/machine.js';
import { recordVcd } from '../../sim/wiring/vcd.js';
import { hexAddress } from '../../text/hex.js';
import { parseAddress, parseRange, parseTime } from '../arguments.js';
import { loadBoard, machineFor, type BoardOptions } from '../board-options.js';
import { EXIT, UsageError } from '../exit.js';
import { say } from '../messages.js';
import { withDrafts } from '../outputs.js';
import { loadProgram, type Program, type ProgramOptions } from '../program.js';
import { jsonReport, showSummary } from '../run/report.js';
import { SerialConsole } from '../run/serial-console.js';
import { runSession, type Outcome, type Plan } from '../run/session.js';
import { Tracer } from '../run/trace.js';

export interface RunCommandOptions extends ProgramOptions, BoardOptions {
  readonly board?: string;
  readonly start?: string;
  readonly stopAt?: string;
  readonly maxCycles?: string;
  readonly dump?: readonly string[];
  readonly json?: boolean;
  readonly trace?: boolean;
  readonly vcd?: string;
  readonly realtime?: boolean;
}

const STATUS: Partial<Record<Outcome['stop'], number>> = {
  fault: EXIT.failure,
  'max-cycles': EXIT.maxCycles,
  interrupted: EXIT.interrupted,
};

function chooseBoard({ image }: Program): string {
  const { name, reason } = defaultBoardFor(image);
  say(`Using board ${name}, as the program ${reason}.`);
  return name;
}

function planOf(machine: Machine, program: Program, options: RunCommandOptions): Plan {
  const { stopAt, maxCycles } = options;
  return {
    stopAt: stopAt === undefined ? undefined : parseAddress('--stop-at', stopAt, program.symbols),
    maxCycles:
      maxCycles === undefined ? Infinity : parseTime('--max-cycles', maxCycles, machine.frequency),
    realtime: options.realtime ?? false,
    tracer: options.trace ? new Tracer(machine, program) : undefined,
  };
}

function load(machine: Machine, { image, symbols, guessedStart }: Program, start?: string): void {
  const { registers } = machine;
  const guess = image.start ?? image.blocks[0]?.address;
  machine.load(image);
  if (start !== undefined) {
    registers.pc = parseAddress('--start', start, symbols);
  } else if (guessedStart && registers.pc === guess && registers.pc !== resetVectorOf(image)) {
    say(`Starting at ${hexAddress(registers.pc)}, which is ${guessedStart}.`);
  }
}

export async function run(file: string, options: RunCommandOptions): Promise<void> {
  const { json = false, vcd, state } = options;
  if (vcd === '-' || state === '-')
    throw new UsageError('standard output is the serial port, so - names no file');
  const program = loadProgram(file, options);
  const { board, paths } = await loadBoard(options.board ?? chooseBoard(program));
  const machine = machineFor(board, options);
  const dumps = (options.dump ?? []).map((range) => parseRange('--dump', range, program.symbols));
  const plan = planOf(machine, program, options);
  load(machine, program, options.start);

  const targets = [vcd, state].filter((target) => target !== undefined);
  await withDrafts(targets, [...program.paths, ...paths], async (drafts) => {
    const recording = drafts.get(vcd ?? '');
    const keepRunning = plan.maxCycles < Infinity;
    const endRecording =
      recording && recordVcd(machine, (text) => recording.write(text), { keepRunning });
    const serial = new SerialConsole(machine.serial, { capture: json });
    const outcome = await runSession(machine, serial, plan);
    endRecording?.();
    drafts.get(state ?? '')?.write(`${JSON.stringify(machine.savedState(), null, 2)}\n`);

    const ended = { machine, program, outcome, dumps };
    if (json) process.stdout.write(`${JSON.stringify(jsonReport(ended, serial.captured))}\n`);
    showSummary(ended);
    process.exitCode = STATUS[outcome.stop] ?? EXIT.success;
  });
}
