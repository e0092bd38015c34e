/**
 * MUS extraction on several threads. Most searches of a large core only show that one more group is needed, and a
 * group that a set needs is needed by each of its unsatisfiable subsets too. So further threads scout for such groups
 * in other parts of the first core, while only the first thread drops any. A scout that dies costs only its own work.
 */
import type { ClauseList } from '../../dimacs/formula';
import type { Port, Thread } from '../../platform/threads';
import { nextTurn, runTask, type Task } from '../../solver/task';
import { MAX_MEMORY_MEGABYTES } from '../../solver/webassembly';
import type { Question, Threads } from '../question';
import { Deletion } from './deletion';
import { GroupedClauses } from './grouped-clauses';

interface ScoutSetup extends Pick<Question, 'options' | 'memoryMegabytes'> {
  list: ClauseList;
  groupOf: Int32Array;
  /** As `Deletion.scout` takes it. */
  start: number;
}

/** After the setup, each report of a scout is answered with the needed groups that it has not yet heard of. */
type ToScout = { setup: ScoutSetup } | { needed: number[] };
type FromScout = { needed: number[]; isDone: boolean };

/** A core that is minimal sooner pays nothing for threads. */
const JOIN_MILLISECONDS = 300;
const REPORT_MILLISECONDS = 25;
/** A scout waits when it is this far ahead, so a pause holds it too. */
const MAX_UNANSWERED_REPORTS = 20;
const MEGABYTE = 2 ** 20;

/** Runs `shrinking`, which is the deletion's own, with a scout on each further thread that the question allows. */
export function* withScouts(deletion: Deletion, shrinking: Task<boolean>, question: Question): Task<boolean> {
  const { threads, budget, memoryMegabytes = MAX_MEMORY_MEGABYTES } = question;
  // A limit on conflicts is for results that repeat.
  if (!threads || threads.count < 2 || Number.isFinite(budget?.conflictsLeft)) return yield* shrinking;
  const joinAt = performance.now() + (threads.joinMilliseconds ?? JOIN_MILLISECONDS);
  // The scouts share one half of the memory cap, and give way once the first thread needs more than the other.
  const half = memoryMegabytes / 2;
  let scouts: Scouts | undefined;
  try {
    for (let step = shrinking.next(); ; step = shrinking.next()) {
      if (step.done) return step.value;
      yield step.value;
      if (deletion.memoryBytes > half * MEGABYTE) scouts?.end();
      else if (scouts) scouts.exchange();
      else if (performance.now() >= joinAt) scouts = new Scouts(deletion, threads, question.options, half);
    }
  } finally {
    scouts?.end();
  }
}

interface Scout {
  thread: Thread<ToScout>;
  reports: FromScout[];
  /** How many of the known groups it has been told. */
  told: number;
}

class Scouts {
  private readonly working = new Set<Scout>();
  /** The needed groups that any thread has found. */
  private readonly known: number[] = [];
  private ownCount = 0;

  constructor(
    private readonly deletion: Deletion,
    threads: Threads,
    options: Question['options'],
    megabytes: number,
  ) {
    const { list, groupOf } = deletion.clauses;
    const count = Math.min(threads.count - 1, Math.floor((megabytes * MEGABYTE) / deletion.memoryBytes));
    const memoryMegabytes = Math.floor(megabytes / count);
    for (let index = 1; index <= count; index++)
      this.start(threads, { list, groupOf, options, memoryMegabytes, start: index / (count + 1) });
  }

  exchange(): void {
    const { deletion, known } = this;
    while (this.ownCount < deletion.needed.length) known.push(deletion.needed[this.ownCount++]);
    for (const scout of this.working) {
      for (const { needed, isDone } of scout.reports.splice(0)) {
        scout.thread.postMessage({ needed: known.slice(scout.told) });
        deletion.adopt(needed);
        for (const group of needed) known.push(group);
        scout.told = known.length;
        if (isDone) this.dismiss(scout);
      }
    }
  }

  end(): void {
    for (const scout of this.working) this.dismiss(scout);
  }

  private start(threads: Threads, setup: ScoutSetup): void {
    const reports: FromScout[] = [];
    try {
      const thread = threads.start<FromScout, ToScout>('scout', {
        onMessage: (report) => reports.push(report),
        onLost: () => reports.push({ needed: [], isDone: true }),
      });
      this.working.add({ thread, reports, told: 0 });
      thread.postMessage({ setup });
    } catch {
      // Where no thread can be started, the first does all the work.
    }
  }

  private dismiss(scout: Scout): void {
    this.working.delete(scout);
    void scout.thread.terminate();
  }
}

/** The body of a scout's thread. If it fails, as at its memory cap, the first thread does the rest. */
export function scoutInThread(port: Port<ToScout, FromScout>): void {
  port.onmessage = ({ data }) => {
    if ('setup' in data) scout(data.setup, port).catch(() => port.postMessage({ needed: [], isDone: true }));
  };
}

async function scout(setup: ScoutSetup, port: Port<ToScout, FromScout>): Promise<void> {
  const { list, groupOf, start, ...question } = setup;
  const clauses = new GroupedClauses(list, Int32Array.from(groupOf.keys()), (row) => groupOf[row]);
  const deletion = runTask(Deletion.over(clauses, question));
  let unanswered = 0;
  let wake: (() => void) | undefined;
  port.onmessage = ({ data }) => {
    if ('needed' in data) deletion.adopt(data.needed);
    unanswered--;
    wake?.();
  };
  const scouting = deletion.scout(start);
  for (let isDone = false; !isDone;) {
    const end = performance.now() + REPORT_MILLISECONDS;
    do isDone = scouting.next().done === true;
    while (!isDone && performance.now() < end);
    port.postMessage({ needed: deletion.needed.splice(0), isDone });
    if (++unanswered < MAX_UNANSWERED_REPORTS) await nextTurn();
    else await new Promise<void>((resolve) => (wake = resolve));
  }
}
