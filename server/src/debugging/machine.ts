import { rowCount } from '../dimacs/formula';
import { Kernel, type Status } from '../solver/kernel/kernel';
import { EVENT_KINDS, type SearchEvent } from '../solver/kernel/observer';
import type { Task } from '../solver/task';
import { isTriggered, type Breakpoint } from './breakpoints';
import type { Problem } from './problem';
import { includes, isVisible } from './steps';

/** Where the kernel halts: a fine watch sees every event, a coarse one only conflicts and breakpoints. */
export interface Watch {
  isFine: boolean;
  breakpoints: readonly Breakpoint[];
}

type EventKind = SearchEvent['kind'];

/** One run of the real kernel, from halt to halt. Nothing in it depends on time, so it can be replayed. */
export class Machine {
  readonly kernel: Kernel;
  status: Status = 'unknown';
  /** What led to the latest halt. Empty before the first step. */
  events: SearchEvent[] = [];
  /** The breakpoints that want to stop at the latest halt. */
  stopping: Breakpoint[] = [];
  /** Whether the latest halt is one that a coarse watch has too. */
  isCoarseHalt = false;
  addedCount = 0;
  /** The decisions that the user has asked for and that are still to come. */
  private readonly wishes: number[];
  private readonly hits = new Map<string, number>();
  private watch: Watch = { isFine: true, breakpoints: [] };

  private constructor(readonly problem: Problem) {
    this.kernel = new Kernel(problem.options, { memoryMegabytes: problem.memoryMegabytes });
    this.wishes = problem.firstDecisions.toReversed();
  }

  static *start(problem: Problem): Task<Machine> {
    const machine = new Machine(problem);
    const { kernel } = machine;
    kernel.inspect.trackActivity(true);
    yield* kernel.load(problem.cnf);
    kernel.begin(problem.assumptions);
    machine.observeKinds();
    return machine;
  }

  get isOver(): boolean {
    return this.status !== 'unknown';
  }

  setWatch(watch: Watch): void {
    if (watch.isFine && this.watch.isFine) return void (this.watch = watch);
    this.observeTriggers(false);
    this.watch = watch;
    this.observeTriggers(true);
    this.observeKinds();
  }

  /** Runs one slice. Returns whether it ended at a halt. */
  advance(): boolean {
    const wish = this.wishes.at(-1);
    if (wish !== undefined) this.kernel.drive.suggest(wish);
    const status = this.kernel.advance();
    // The last level ends in a halt like any other, so that a step can show the full trail before the end.
    if (status === 'sat' && this.watch.isFine && isVisible(this.events))
      return this.accept([{ kind: 'choose' }]);
    this.status = status;
    return this.takeEvents();
  }

  /** Also for the events of a call that drives the kernel by hand. */
  takeEvents(): boolean {
    const events = this.kernel.observe.take();
    return events.length > 0 && this.accept(events);
  }

  /** Makes this the next decision, if its variable is still open by then. */
  wishFor(literal: number): void {
    this.wishes.push(literal);
  }

  addClause(literals: number[]): void {
    this.kernel.addClause(literals, rowCount(this.problem.cnf) + ++this.addedCount);
  }

  private accept(events: SearchEvent[]): boolean {
    if (this.wishes.length > 0) this.followWishes(events);
    const triggered = this.watch.breakpoints.filter(({ trigger }) =>
      events.some((event) => isTriggered(trigger, event, this.kernel.inspect)),
    );
    this.isCoarseHalt = triggered.length > 0 || includes(events, 'conflict');
    if (!this.isCoarseHalt && !this.watch.isFine) return false;
    this.events = events;
    this.countHits(triggered);
    return true;
  }

  private countHits(triggered: Breakpoint[]): void {
    this.stopping = triggered;
    if (triggered.length === 0) return;
    for (const key of new Set(triggered.map((each) => each.key)))
      this.hits.set(key, (this.hits.get(key) ?? 0) + 1);
    this.stopping = triggered.filter(({ key, stopsAt }) => stopsAt(this.hits.get(key) ?? 0));
  }

  private followWishes(events: SearchEvent[]): void {
    const { wishes, kernel } = this;
    for (const event of events) {
      if (event.kind === 'decide' && event.literal === wishes.at(-1)) wishes.pop();
      if (event.kind !== 'choose') continue;
      while (wishes.length > 0 && kernel.inspect.value(wishes[wishes.length - 1]) !== 0) wishes.pop();
    }
    if (wishes.length === 0) this.observeKinds();
  }

  private observeKinds(): void {
    const kinds: EventKind[] = this.wishes.length > 0 ? ['conflict', 'choose', 'decide'] : ['conflict'];
    for (const { trigger } of this.watch.breakpoints) if (trigger.kind === 'event') kinds.push(trigger.event);
    this.kernel.observe.kinds(this.watch.isFine ? EVENT_KINDS : kinds);
  }

  private observeTriggers(isOn: boolean): void {
    if (this.watch.isFine) return;
    const { observe } = this.kernel;
    for (const { trigger } of this.watch.breakpoints) {
      if (trigger.kind === 'variable') observe.variable(Math.abs(trigger.literal), isOn);
      if (trigger.kind !== 'labels') continue;
      for (let label = trigger.first; label < trigger.end; label++) observe.label(label, isOn);
    }
  }
}
