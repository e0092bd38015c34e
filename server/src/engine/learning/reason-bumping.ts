/**
 * Reason-side bumping: also bumps the variables in the reasons of a learnt clause's literals. They were one
 * step from the conflict, and are likely to be in the next.
 *
 * Liang, Ganesh, Poupart and Czarnecki, "Learning Rate Based Branching Heuristic for SAT Solvers" (SAT
 * 2016).
 */
import { Option } from '../options';
import { LITERALS, NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { Mark, type LearntClause } from './learnt-clause';

const MAX_GROWTH: i32 = 10;
const MAX_DECISIONS_A_CONFLICT: f64 = 10;

export class ReasonBumping {
  private decisionsBefore: f64 = 0;
  private decisionRate: f64 = 0;

  constructor(
    private readonly state: State,
    private readonly clause: LearntClause,
  ) {}

  /** Where conflicts are many decisions apart, more bumps only blur the order. */
  isDue(): boolean {
    const state = this.state;
    const decisions = state.statistics.get(Counter.Decisions);
    this.decisionRate += (decisions - this.decisionsBefore - this.decisionRate) / 1000;
    this.decisionsBefore = decisions;
    return (
      state.isStable &&
      state.options.isOn(Option.ReasonBumping) &&
      this.decisionRate < MAX_DECISIONS_A_CONFLICT
    );
  }

  run(): void {
    const seen = this.clause.seen;
    const literals = this.clause.literals;
    const before = seen.size;
    const limit = before * MAX_GROWTH;
    for (let index = 0; index < literals.size && seen.size <= limit; index++) {
      const reason = this.state.trail.reasonOf(literals.get(index));
      if (reason !== NO_CLAUSE) this.see(reason);
    }
    if (seen.size > limit) seen.size = before;
    this.state.statistics.add(Counter.BumpedReasons, seen.size - before);
  }

  private see(reason: i32): void {
    const trail = this.state.trail;
    const words = this.state.arena.words;
    for (let place = reason + LITERALS, end = this.state.arena.endOf(reason); place < end; place++) {
      const literal = words[place];
      if ((trail.marksOf(literal) & Mark.Seen) !== 0 || trail.levelOf(literal) === 0) continue;
      this.clause.mark(literal, Mark.Seen);
      this.clause.seen.push(literal);
    }
  }
}
