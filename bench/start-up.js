// How long a command takes on a small file, beside Node doing nothing.
import { execFileSync } from 'node:child_process';
import { CLI, here, race, scratch } from './measuring.js';

const ROUNDS = 25;

function starting(...args) {
  return () => {
    // An empty environment, as a variable such as NODE_EXTRA_CA_CERTS slows every start.
    execFileSync(process.execPath, args, { cwd: scratch, stdio: 'ignore', env: {} });
    return 1;
  };
}

export function benchStartUp() {
  const example = here('../examples/hello.asm');
  const contenders = [
    starting('-e', '0'),
    starting(CLI, 'asm', example, '-o', 'hello.s19'),
    starting(CLI, 'run', example),
  ];
  const [node, asm, run] = race(contenders, ROUNDS).map((rate) => 1000 / rate);
  const format = (time) => `${time.toFixed(0)} ms, ratio ${(time / node).toFixed(1)}`;
  console.log(`start-up: node -e 0 ${node.toFixed(0)} ms; asm ${format(asm)}; run ${format(run)}`);
}
