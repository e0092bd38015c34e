import { Analysis } from './analysis';
import { NO_CLAUSE, NUMBER, PIVOT, SIZE } from './clauses';
import { Propagator } from './propagator';

/** Decides whether one lemma follows from the clauses before it: by unit propagation (RUP), or as RAT. */
export class LemmaCheck {
  private rootSize: i32 = 0;

  constructor(
    private readonly propagator: Propagator,
    private readonly analysis: Analysis,
  ) {}

  holds(lemma: i32): boolean {
    const propagator = this.propagator;
    if (propagator.clauses.arena[lemma + SIZE] === 0) return false;
    const pivot = propagator.clauses.arena[lemma + PIVOT];
    // The reason of a false pivot would be a RAT case that cannot succeed.
    const mayBeRat = propagator.trail.values[pivot] === 0;
    this.rootSize = propagator.trail.size;
    this.analysis.recordLemma(lemma);
    this.analysis.markAssumed(lemma, 2);
    const holds = this.refutesNegationOf(lemma) || (mayBeRat && this.isRat(pivot));
    this.analysis.markAssumed(lemma, -2);
    this.analysis.record(0);
    propagator.backtrack(this.rootSize);
    return holds;
  }

  private refutesNegationOf(clause: i32): boolean {
    const arena = this.propagator.clauses.arena;
    const trail = this.propagator.trail;
    for (let at = clause; at < clause + arena[clause + SIZE]; at++) {
      if (trail.values[arena[at]] === 0) trail.assign(arena[at] ^ 1, NO_CLAUSE);
    }
    const conflict = this.propagator.propagate();
    if (conflict !== NO_CLAUSE) this.analysis.trace(conflict, this.rootSize);
    return conflict !== NO_CLAUSE;
  }

  /** Clauses outside the core need no case: the trimmed proof has deleted them by now. */
  private isRat(pivot: i32): boolean {
    const size = this.propagator.trail.size;
    let candidate = this.analysis.occurrences.get(pivot ^ 1, 0);
    for (let index = 1; candidate !== NO_CLAUSE; index++) {
      this.analysis.record(-this.propagator.clauses.arena[candidate + NUMBER]);
      if (!this.resolventFollows(candidate, pivot ^ 1)) return false;
      this.propagator.backtrack(size);
      candidate = this.analysis.occurrences.get(pivot ^ 1, index);
    }
    return true;
  }

  private resolventFollows(candidate: i32, resolved: i32): boolean {
    const arena = this.propagator.clauses.arena;
    const trail = this.propagator.trail;
    let firstTrue: i32 = 0;
    for (let at = candidate; at < candidate + arena[candidate + SIZE]; at++) {
      const literal = arena[at];
      if (literal === resolved || trail.values[literal] <= 0) continue;
      const isTautology = this.analysis.isAssumed(literal);
      if (isTautology) return true;
      const variable = literal >> 1;
      if (firstTrue === 0 || trail.positions[variable] < trail.positions[firstTrue]) firstTrue = variable;
    }
    let follows = true;
    this.analysis.markAssumed(candidate, 2);
    if (firstTrue === 0) follows = this.refutesNegationOf(candidate);
    else if (trail.positions[firstTrue] < this.rootSize) this.analysis.needAtRoot(firstTrue);
    else this.analysis.trace(trail.reasons[firstTrue], this.rootSize);
    this.analysis.markAssumed(candidate, -2);
    return follows;
  }
}
