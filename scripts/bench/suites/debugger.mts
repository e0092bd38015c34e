/** Steps through the built server as the editor does: on a generated file, and on the folder's of its size. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { problemOf } from '../../../server/src/debugging/problem';
import { Session } from '../../../server/src/debugging/session';
import type { Formula } from '../../../server/src/dimacs/formula';
import { parse } from '../../../server/src/dimacs/parse';
import { toText, writeClauses } from '../../../server/src/dimacs/write';
import { readFormula } from '../../../server/src/platform/files';
import {
  DEBUG_END_REQUEST,
  DEBUG_REQUEST,
  DEBUG_START_REQUEST,
  type DebugRequests,
  type Move,
} from '../../../server/src/protocol/debugging';
import type { Ask } from '../../../server/src/protocol/requests';
import { Kernel } from '../../../server/src/solver/kernel/kernel';
import { runTask } from '../../../server/src/solver/task';
import { TestServer } from '../../../test/lsp/solving/test-server';
import { easyFormula } from '../generated-files.mjs';

const CLAUSES = 100_000;
const ROUNDS = 10;
const MOVES: Move[] = ['into', 'over', 'out', 'back'];

export async function run(folder: string): Promise<void> {
  const formulas = new Map([['random 3-SAT', parse(toText(easyFormula(CLAUSES))).formula]]);
  for (const name of readdirSync(folder).sort()) {
    const { formula, refusal } = await readFormula(join(folder, name), { hints: false });
    const isOfSize = formula.constraintCount >= CLAUSES && formula.constraintCount < 1.5 * CLAUSES;
    if (!refusal && isOfSize) formulas.set(name.slice(0, 30), formula);
  }
  const server = new TestServer();
  const rows: Record<string, object> = {};
  try {
    for (const [name, formula] of formulas) {
      rows[name] = {
        clauses: formula.constraintCount,
        ...(await timeSteps(server, formula)),
        ...timeContinue(formula),
      };
    }
  } finally {
    await server.end();
  }
  console.log(
    `Milliseconds for a step with all that the editor then asks for: median (slowest) of ${ROUNDS}`,
  );
  console.table(rows);
}

async function timeSteps(server: TestServer, formula: Formula): Promise<Record<string, string>> {
  const { connection } = server;
  const uri = server.open(toText(writeClauses(formula)));
  const sessionId = await connection.sendRequest(DEBUG_START_REQUEST, { uri, version: 1 });
  const ask: Ask<DebugRequests> = (method, params) =>
    connection.sendRequest(DEBUG_REQUEST, { sessionId, method, params });
  await look(ask);
  const times = MOVES.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, move] of MOVES.entries()) {
      const start = performance.now();
      await ask('move', { move });
      await look(ask);
      times[index].push(Math.round(performance.now() - start));
    }
    await ask('move', { move: 'out' });
  }
  await connection.sendRequest(DEBUG_END_REQUEST, { sessionId });
  server.close(uri);
  for (const each of times) each.sort((one, other) => one - other);
  return Object.fromEntries(
    MOVES.map((move, index) => [move, `${times[index][ROUNDS >> 1]} (${times[index].at(-1)})`]),
  );
}

async function look(ask: Ask<DebugRequests>): Promise<void> {
  const [{ place }] = (await ask('frames', { from: 0, count: 20 })).rows;
  const line = 'line' in place ? place.line : 0;
  const lists = ['assignment', 'learnt', 'activities', 'statistics'] as const;
  await Promise.all([
    ask('marks', { fromLine: Math.max(0, line - 50), toLine: line + 50 }),
    ask('conflictGraph', {}),
    ...lists.map((name) => ask('list', { name, from: 0, count: 100 })),
  ]);
}

/** Continue against the bare kernel, over the conflicts that the kernel gets through in a second. */
function timeContinue(formula: Formula): Record<string, string> {
  const problem = problemOf(formula, 0, {});
  const kernel = new Kernel(problem.options);
  runTask(kernel.load(problem.cnf));
  kernel.begin();
  const start = performance.now();
  while (kernel.advance() === 'unknown' && performance.now() - start < 1000);
  const bare = performance.now() - start;
  const session = runTask(Session.start(problem));
  const hitCondition = String(kernel.statistics().conflicts + 1);
  session.setBreakpoints('events', [{ target: { kind: 'event', event: 'conflict' }, hitCondition }]);
  const resumed = performance.now();
  runTask(session.move('continue'));
  return { 'Continue / bare': ((performance.now() - resumed) / bare).toFixed(2) };
}
