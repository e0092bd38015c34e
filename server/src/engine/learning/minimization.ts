/**
 * Learnt clause minimisation: drops each literal that the others imply through their reasons. Shorter
 * clauses propagate sooner and take less memory.
 *
 * Sörensson and Biere, "Minimizing Learned Clauses" (SAT 2009).
 */
import { Minimization, Option } from '../options';
import { LITERALS, NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { variableOf } from '../support/literals';
import { Mark, type LearntClause } from './learnt-clause';

const MAX_DEPTH: i32 = 200;

export class Minimizer {
  private maxDepth: i32 = 0;

  constructor(
    private readonly state: State,
    private readonly clause: LearntClause,
  ) {}

  run(): void {
    const kind = this.state.options.integer(Option.Minimization);
    this.maxDepth = kind === Minimization.Recursive ? MAX_DEPTH : 0;
    if (kind === Minimization.None) return;
    const literals = this.clause.literals;
    let kept = 1;
    for (let index = 1; index < literals.size; index++) {
      const literal = literals.get(index);
      if (!this.mayBeImplied(literal) || !this.isReasonImplied(literal, 0)) literals.set(kept++, literal);
    }
    this.state.statistics.add(Counter.MinimizedLiterals, literals.size - kept);
    literals.size = kept;
  }

  /** Whether the falsity of the clause's literals makes this one false. @inline */
  isImplied(literal: i32, depth: i32): boolean {
    const trail = this.state.trail;
    const marks = trail.marksOf(literal);
    if ((marks & (Mark.Seen | Mark.Implied)) !== 0 || trail.levelOf(literal) === 0) return true;
    if ((marks & Mark.NotImplied) !== 0 || depth > this.maxDepth || !this.mayBeImplied(literal)) return false;
    const isImplied = this.isReasonImplied(literal, depth);
    this.clause.mark(literal, isImplied ? Mark.Implied : Mark.NotImplied);
    return isImplied;
  }

  /** A literal can be implied only if the clause has an earlier one of the same level. @inline */
  private mayBeImplied(literal: i32): boolean {
    const trail = this.state.trail;
    const level = trail.levelOf(literal);
    return this.clause.countAt(level) > 0 && this.clause.earliestAt(level) < trail.positionOf(literal);
  }

  private isReasonImplied(literal: i32, depth: i32): boolean {
    const state = this.state;
    const reason = state.trail.reasonOf(literal);
    if (reason === NO_CLAUSE) return false;
    const words = state.arena.words;
    state.statistics.tick(1);
    for (let place = reason + LITERALS, end = state.arena.endOf(reason); place < end; place++) {
      const other = words[place];
      if (variableOf(other) !== variableOf(literal) && !this.isImplied(other, depth + 1)) return false;
    }
    return true;
  }
}
