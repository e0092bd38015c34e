import { spawn, type ChildProcess } from 'node:child_process';
import type { Launch } from './programs';

/**
 * A small Node program that tidies up after us, since our own thread or process can be killed with no chance
 * to. When its standard input closes, for whatever reason, it removes the file or folder in its argument.
 *
 * Given one line of JSON (`GuardOrder`), it starts a solver with our pipes 3 and 4 as its output, and writes
 * one line of JSON (`Ending`) when that ends. Before it removes anything, it ends the solver's process tree.
 *
 * The tree gets SIGTERM first, which launchers such as mpirun pass on to other machines. Descendants are
 * looked up as well as the process group, since such launchers put their children in groups of their own.
 */
const GUARD_SCRIPT = String.raw`
const { spawn, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const GRACE_MILLISECONDS = 1000;
let solver;
let isRunning = false;

const attempt = (action) => { try { return action(); } catch { return undefined; } };
const report = (ending) => attempt(() => fs.writeSync(1, JSON.stringify(ending) + '\n'));

function processTable() {
  if (process.platform !== 'linux') {
    const rows = String(spawnSync('ps', ['-A', '-o', 'pid=,ppid=']).stdout).trim().split('\n');
    return rows.map((row) => row.trim().split(/\s+/).map(Number));
  }
  const parentOf = (id) => Number(fs.readFileSync('/proc/' + id + '/stat', 'latin1').split(') ').pop().split(' ')[1]);
  return fs.readdirSync('/proc').map(Number).filter(Boolean).map((id) => [id, attempt(() => parentOf(id))]);
}

function treeOf(root) {
  const table = processTable();
  const tree = [root];
  for (const member of tree) for (const [id, parent] of table) if (parent === member) tree.push(id);
  return tree;
}

async function endTree() {
  if (process.platform === 'win32') return isRunning && spawnSync(process.env.SystemRoot + '\\System32\\taskkill.exe', ['/T', '/F', '/PID', String(solver.pid)]);
  const targets = [-solver.pid, ...(isRunning ? treeOf(solver.pid) : [])];
  const send = (signal) => targets.filter((id) => attempt(() => process.kill(id, signal))).length;
  const deadline = Date.now() + GRACE_MILLISECONDS;
  send('SIGTERM');
  while (isRunning && Date.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 10));
  send('SIGKILL');
}

function start({ command, isVerbatim, input, cwd, env }) {
  const stdio = [input ? fs.openSync(input, 'r') : 'ignore', 3, 4];
  solver = spawn(command[0], command.slice(1), { stdio, cwd, env, detached: process.platform !== 'win32', windowsHide: true, windowsVerbatimArguments: isVerbatim });
  isRunning = solver.pid !== undefined;
  [3, 4].forEach((descriptor) => fs.closeSync(descriptor));
  solver.on('error', (error) => report({ failure: error.code }));
  solver.on('exit', (code, signal) => {
    isRunning = false;
    attempt(() => process.kill(-solver.pid, 'SIGKILL'));
    report({ code, signal });
  });
}

async function finish() {
  if (isRunning) await endTree();
  attempt(() => fs.rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 3 }));
  process.exit();
}

const orders = require('node:readline').createInterface({ input: process.stdin });
orders.once('line', (line) => { try { start(JSON.parse(line)); } catch (error) { report({ failure: error.code }); } });
orders.once('close', finish);
for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, finish);
`;

export function startGuard(path: string): ChildProcess {
  const guard = spawn(process.execPath, ['-e', GUARD_SCRIPT, path], {
    stdio: ['pipe', 'pipe', 'ignore', 'pipe', 'pipe'],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '' },
    detached: true,
    windowsHide: true,
  });
  // A broken pipe means that the guard has ended, which its own events report.
  guard.stdin?.on('error', () => undefined);
  return guard;
}

/** Has it tidy up now. */
export function dismissGuard(guard: ChildProcess): void {
  for (const stream of guard.stdio) stream?.destroy();
}

/** Sees to it that the file does not outlast this thread. Returns the way to end the watch, which removes it too. */
export function guardFile(path: string): () => void {
  // Work can go on without a guard.
  const guard = startGuard(path).on('error', () => undefined);
  guard.unref();
  return () => dismissGuard(guard);
}

export interface GuardOrder extends Launch {
  cwd?: string;
  /** A file for the solver's standard input. */
  input?: string;
  env: NodeJS.ProcessEnv;
}

export interface Ending {
  /** The system's error code, if the program could not be started. */
  failure?: string;
  code?: number | null;
  signal?: string | null;
}
