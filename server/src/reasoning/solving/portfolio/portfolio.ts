/**
 * A parallel portfolio with clause sharing: several engines search one formula, each in its own way, and pass on
 * their best learnt clauses. The first runs in the caller's thread, and relays between the others by messages.
 * See Fleury and Biere, "Scalable Proof Producing Multi-Threaded SAT Solving with Gimsatul" (2022).
 */
import type { ClauseList } from '../../../dimacs/formula';
import type { Thread } from '../../../platform/threads';
import type { ThreadState } from '../../../protocol/search';
import type { Kernel, Status } from '../../../solver/kernel/kernel';
import { Budget, type Task } from '../../../solver/task';
import { MAX_MEMORY_MEGABYTES } from '../../../solver/webassembly';
import type { Question, Threads } from '../../question';
import { batchAsSteps, clauseCountOf, inputAsSteps } from './merged-proof';
import { Searcher, type Report } from './searcher';
import type { FromThread, ToThread } from './thread';
import { variantOf } from './variants';

export interface PortfolioSettings extends Question {
  threads: Threads;
  onProof?: (bytes: Uint8Array) => void;
  onKernel?: (kernel: Kernel) => void;
  onThreads?: (states: readonly ThreadState[]) => void;
}

interface Member {
  state: ThreadState;
  /** Absent for the first, and once it has ended. */
  thread?: Thread<ToThread>;
  /** What the others have learnt, and it has yet to get. */
  batches: Int32Array[];
}

/** A formula that is solved sooner pays nothing for threads. */
const JOIN_MILLISECONDS = 100;
/** Until then the first takes no clause in. They would turn it away from a model that it finds early when alone. */
const UNDISTURBED_CONFLICTS = 10_000;
const RELAY_MILLISECONDS = 10;
/** A thread starts only if there is room for it to grow to this many times the size of the first. */
const ROOM_TO_GROW = 1.5;
const MEGABYTE = 2 ** 20;

export class Portfolio {
  private readonly first: Searcher;
  private readonly members: Member[] = [];
  private readonly inbox: { member: Member; message: FromThread }[] = [];
  private readonly budget: Budget;
  private answer?: Report;

  constructor(
    private readonly cnf: ClauseList,
    private readonly settings: PortfolioSettings,
  ) {
    const { options = {}, memoryMegabytes, onProof, budget = new Budget() } = settings;
    this.budget = budget;
    this.first = new Searcher({ cnf, options, memoryMegabytes, writesProof: onProof !== undefined });
    this.addMember();
  }

  /** The last report of the engine that answered, or else of the first. */
  *solve(): Task<Report> {
    const { kernel } = this.first;
    this.settings.onKernel?.(kernel);
    try {
      const startedAt = performance.now();
      const isLoaded = yield* kernel.load(this.cnf, this.budget);
      const status = isLoaded ? yield* this.search(performance.now() - startedAt) : 'unknown';
      if (this.answer) return this.answer;
      const report = this.first.report(status);
      this.relay(this.members[0], report);
      return report;
    } finally {
      for (const member of this.members) this.end(member, 'stopped');
    }
  }

  private *search(loadMilliseconds: number): Task<Status> {
    // A further thread has to load the formula too, which a short search would not repay.
    const { joinMilliseconds = Math.max(JOIN_MILLISECONDS, 2 * loadMilliseconds) } = this.settings.threads;
    let due = performance.now() + joinMilliseconds;
    let hasJoined = false;
    this.members[0].state.activity = 'searching';
    for (const slices = this.first.kernel.solve([], this.budget); ; yield) {
      const slice = slices.next();
      if (slice.done) return slice.value;
      if (performance.now() < due) continue;
      if (!hasJoined) yield* this.join();
      hasJoined = true;
      this.exchange();
      if (this.answer) return this.answer.status;
      due = performance.now() + RELAY_MILLISECONDS;
    }
  }

  /** The first engine has kept its steps back until now, so the input is still whole in the proof. */
  private *join(): Task<void> {
    const { cnf, settings } = this;
    const { threads, onProof, memoryMegabytes: cap = MAX_MEMORY_MEGABYTES } = settings;
    const size = this.first.kernel.memoryBytes / MEGABYTE;
    const fitting = Math.floor(cap / (ROOM_TO_GROW * size + this.inputMegabytes));
    for (let index = 1; index < threads.count; index++) {
      const member = this.addMember();
      if (index >= fitting) this.end(member, 'no-memory');
      else this.start(member, Math.floor(cap - size));
      yield;
    }
    settings.onThreads?.(this.members.map(({ state }) => state));
    if (!onProof || !this.members.some(({ thread }) => thread)) return;
    for (const steps of inputAsSteps(cnf)) {
      for (const { thread } of this.members) if (thread) onProof(steps);
      yield;
    }
  }

  private addMember(): Member {
    const { strategy } = variantOf(this.members.length, this.settings.options);
    const state = { strategy, activity: 'loading' as const, conflicts: 0, sharedClauses: 0, megabytes: 0 };
    const member = { state, batches: [] };
    this.members.push(member);
    return member;
  }

  private start(member: Member, memoryMegabytes: number): void {
    const { variableCount, literals, offsets } = this.cnf;
    const { options } = variantOf(this.members.indexOf(member), this.settings.options);
    const writesProof = this.settings.onProof !== undefined;
    const receive = (message: FromThread): void => void this.inbox.push({ member, message });
    const onLost = (error?: unknown): void =>
      receive({ failure: error instanceof Error ? error.message : 'It ended.', isOutOfMemory: false });
    try {
      member.thread = this.settings.threads.start<FromThread, ToThread>('search', {
        onMessage: receive,
        onLost,
      });
      const cnf = { variableCount, literals, offsets };
      member.thread.postMessage({ setup: { cnf, options, memoryMegabytes, writesProof } });
    } catch (error) {
      onLost(error);
    }
  }

  private exchange(): void {
    const [own] = this.members;
    this.relay(own, this.first.report('unknown'));
    for (const { member, message } of this.inbox.splice(0)) {
      if (this.answer) return;
      if (isAtWork(member)) this.receive(member, message);
    }
    if (this.answer) return;
    const { undisturbedConflicts = UNDISTURBED_CONFLICTS } = this.settings.threads;
    if (own.state.conflicts >= undisturbedConflicts)
      for (const batch of own.batches.splice(0)) this.first.take(batch);
    this.keepUnderCap();
  }

  private receive(member: Member, message: FromThread): void {
    if ('failure' in message) {
      member.state.cause = message.failure;
      return this.end(member, message.isOutOfMemory ? 'no-memory' : 'lost');
    }
    const { report } = message;
    this.budget.chargeConflicts(report.statistics.conflicts - member.state.conflicts);
    this.relay(member, report);
    member.thread?.postMessage({ batches: member.batches.splice(0) });
  }

  /** Puts one engine's steps into the proof, with a copy of its shared clauses for each of the others. */
  private relay(member: Member, report: Report): void {
    const { status, batch, statistics, memoryBytes } = report;
    const { state } = member;
    const takers =
      batch.length > 0 ? this.members.filter((other) => other !== member && isAtWork(other)) : [];
    for (const taker of takers) taker.batches.push(batch);
    const { onProof } = this.settings;
    if (onProof) {
      const copies = batchAsSteps(batch, 'a');
      for (const steps of [report.steps, ...takers.map(() => copies), report.deletions])
        if (steps.length > 0) onProof(steps);
    }
    state.activity = status === 'unknown' ? 'searching' : 'answered';
    state.conflicts = statistics.conflicts;
    state.sharedClauses += takers.length > 0 ? clauseCountOf(batch) : 0;
    state.megabytes = memoryBytes / MEGABYTE + (member.thread ? this.inputMegabytes : 0);
    if (status !== 'unknown') this.answer = report;
  }

  /** The last threads give way, so that a formula which one thread can solve is never refused. */
  private keepUnderCap(): void {
    const { memoryMegabytes: cap = MAX_MEMORY_MEGABYTES } = this.settings;
    const working = this.members.filter(isAtWork);
    let total = working.reduce((sum, { state }) => sum + state.megabytes, 0);
    for (let last = working.length - 1; last > 0 && total > cap; last--) {
      total -= working[last].state.megabytes;
      this.end(working[last], 'no-memory');
    }
  }

  private end(member: Member, activity: ThreadState['activity']): void {
    if (isAtWork(member)) member.state.activity = activity;
    void member.thread?.terminate();
    member.thread = undefined;
    member.batches = [];
  }

  /** Each further thread has a copy of the input, beside its engine. */
  private get inputMegabytes(): number {
    return (this.cnf.literals.byteLength + this.cnf.offsets.byteLength) / MEGABYTE;
  }
}

function isAtWork({ state }: Member): boolean {
  return state.activity === 'loading' || state.activity === 'searching';
}
