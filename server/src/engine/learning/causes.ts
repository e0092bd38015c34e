import { IntList } from '../../portable/int-list';
import { LITERALS, NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';

/** Traces assignments back to the decisions that caused them. */
export class Causes {
  /** The negation of each decision found. */
  readonly negatedDecisions: IntList = new IntList();
  private readonly seen: IntList = new IntList();

  constructor(private readonly state: State) {}

  traceLiteral(falsified: i32): void {
    this.see(falsified);
    this.trace();
  }

  traceClause(clause: i32): void {
    this.seeAll(clause);
    this.trace();
  }

  private trace(): void {
    const trail = this.state.trail;
    this.negatedDecisions.clear();
    for (let index = 0; index < this.seen.size; index++) {
      const literal = this.seen.get(index);
      const reason = trail.reasonOf(literal);
      if (reason === NO_CLAUSE) this.negatedDecisions.push(literal);
      else this.seeAll(reason);
    }
    this.state.statistics.tick(this.seen.size);
    trail.unmark(this.seen);
  }

  private seeAll(clause: i32): void {
    const words = this.state.arena.words;
    for (let place = clause + LITERALS, end = this.state.arena.endOf(clause); place < end; place++) {
      this.see(words[place]);
    }
  }

  /** @inline */
  private see(literal: i32): void {
    const trail = this.state.trail;
    if (trail.marksOf(literal) !== 0 || trail.levelOf(literal) === 0) return;
    trail.setMarks(literal, 1);
    this.seen.push(literal);
  }
}
