/**
 * The restart policy. A restart undoes the decisions but keeps what was learnt, so that one bad early
 * decision does not trap the search. It comes at the points of a sequence (constant, geometric, Luby), when
 * the LBD (glue) of recent clauses rises above its long-run average, at those points only if it has risen,
 * or when the caller asks.
 *
 * Biere and Fröhlich, "Evaluating CDCL Restart Schemes" (POS 2015).
 */
import { Option, RestartPolicy } from '../options';
import { backtrack } from '../search/levels';
import { Event } from '../state/events';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { Average, power } from '../support/arithmetic';

const FAST_WINDOW: f64 = 33;
const SLOW_WINDOW: f64 = 100_000;
const MIN_LBD_INTERVAL: f64 = 2;
/** Blocking waits until the average trail means something. */
const MIN_BLOCKING_CONFLICTS: f64 = 100;

/** The exponent of term `index`, from 0, of the sequence 1 1 2 1 1 2 4 ... (Luby, Sinclair and Zuckerman, 1993). */
function lubyExponent(index: i32): i32 {
  let rest = index + 1;
  let exponent = 0;
  while ((2 << exponent) - 1 !== rest) {
    if ((2 << exponent) - 1 < rest) exponent++;
    else {
      rest -= (1 << exponent) - 1;
      exponent = 0;
    }
  }
  return exponent;
}

export class Restarts {
  readonly fastLbd: Average = new Average();
  private readonly focusedLbd: Average = new Average();
  private readonly stableLbd: Average = new Average();
  private readonly trailSize: Average = new Average();
  private isTrailLong: boolean = false;
  private policy: RestartPolicy = RestartPolicy.Lbd;
  private term: i32 = 0;
  private lastAt: f64 = 0;
  private dueAt: f64 = 0;

  constructor(private readonly state: State) {}

  /** The modes learn clauses of different quality, so each has its own average. @inline */
  slowLbd(): Average {
    return this.state.isStable ? this.stableLbd : this.focusedLbd;
  }

  configure(): void {
    let policy: RestartPolicy = this.state.options.integer(Option.Restarts);
    if (policy === RestartPolicy.Auto) policy = this.state.isStable ? RestartPolicy.Luby : RestartPolicy.Lbd;
    if (policy !== this.policy) this.term = 0;
    this.policy = policy;
    this.schedule();
  }

  reset(): void {
    this.fastLbd.reset();
    this.focusedLbd.reset();
    this.stableLbd.reset();
    this.trailSize.reset();
    this.term = 0;
    this.lastAt = this.state.statistics.conflicts();
    this.schedule();
  }

  noteConflict(lbd: i32): void {
    const state = this.state;
    this.fastLbd.update(lbd, FAST_WINDOW);
    this.slowLbd().update(lbd, SLOW_WINDOW);
    const blocking = state.options.real(Option.RestartBlocking);
    const size = state.trail.size as f64;
    const window = state.options.real(Option.RestartBlockingWindow);
    this.trailSize.update(size, window);
    const isSettled = state.statistics.conflicts() >= Math.min(window, MIN_BLOCKING_CONFLICTS);
    this.isTrailLong = blocking > 0 && isSettled && size > blocking * this.trailSize.value;
  }

  /** @inline */
  isDue(): boolean {
    if (this.state.statistics.conflicts() < this.dueAt) return false;
    return this.policy !== RestartPolicy.Lbd || this.isLbdRising();
  }

  /** How a policy of the caller's asks for a restart. It comes before the next decision. */
  request(): void {
    this.dueAt = this.state.options.real(Option.RestartDelay);
  }

  /** An unusually long trail may be close to a model, and then the restart is skipped (Audemard and Simon, 2012). */
  run(): void {
    if (this.isTrailLong) this.state.statistics.count(Counter.BlockedRestarts);
    else if (this.passesLbdTest()) this.restart(this.state.options.isOn(Option.TrailReuse));
    this.term++;
    this.lastAt = this.state.statistics.conflicts();
    this.schedule();
  }

  restart(reusesTrail: boolean): void {
    const state = this.state;
    const level = reusesTrail ? this.reusableLevel() : state.assumptions.levels;
    state.statistics.count(Counter.Restarts);
    state.statistics.add(Counter.ReusedLevels, level - state.assumptions.levels);
    backtrack(state, level);
    state.events.report(Event.Restart, 0, 0);
  }

  /** Whether the latest clauses are worse than usual, a sign that the search is stuck. @inline */
  private isLbdRising(): boolean {
    return this.fastLbd.value > this.state.options.real(Option.RestartMargin) * this.slowLbd().value;
  }

  private passesLbdTest(): boolean {
    return !this.state.options.isOn(Option.RestartLbdTest) || this.isLbdRising();
  }

  /** Decisions that outrank the next one would only be made again (van der Tak, Ramos and Heule, 2011). */
  private reusableLevel(): i32 {
    const order = this.state.order;
    const trail = this.state.trail;
    const threshold = order.priorityOf(order.best());
    let level = this.state.assumptions.levels;
    while (level < trail.level && order.priorityOf(trail.decisionAt(level + 1)) > threshold) level++;
    return level;
  }

  private schedule(): void {
    const delay = this.state.options.real(Option.RestartDelay);
    this.dueAt = Math.max(this.lastAt + Math.floor(this.interval()), delay);
  }

  private interval(): f64 {
    const options = this.state.options;
    if (this.policy === RestartPolicy.None) return Infinity;
    if (this.policy === RestartPolicy.Lbd) return MIN_LBD_INTERVAL;
    if (options.integer(Option.Restarts) === RestartPolicy.Auto) {
      return options.real(Option.StableRestartInterval) * power(2, lubyExponent(this.term));
    }
    const base = options.real(Option.RestartInterval);
    const growth = options.real(Option.RestartGrowth);
    if (this.policy === RestartPolicy.Constant || growth === 1) return base;
    return base * power(growth, this.policy === RestartPolicy.Luby ? lubyExponent(this.term) : this.term);
  }
}
