/**
 * Conflict analysis: resolves the false clause with reasons until one literal of the conflict level is left,
 * the first unique implication point (1UIP). Learning that clause keeps the search from repeating the
 * conflict.
 *
 * Zhang, Madigan, Moskewicz and Malik, "Efficient Conflict Driven Learning in a Boolean Satisfiability
 * Solver" (ICCAD 2001).
 */
import { Learning, Option } from '../options';
import { Flag, LITERALS, NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { negate } from '../support/literals';
import { LbdCounter } from './lbd';
import { LearntClause, Mark } from './learnt-clause';
import { Minimizer } from './minimization';
import { ReasonBumping } from './reason-bumping';
import { Shrinker } from './shrinking';

/** Derives a clause from a conflict at the current level, and bumps the variables on the way. */
export class Analysis {
  readonly clause: LearntClause;
  lbd: i32 = 0;
  /** The level at which the clause asserts its first literal. Its second literal is of that level. */
  assertionLevel: i32 = 0;
  private readonly lbdCounter: LbdCounter;
  private readonly minimizer: Minimizer;
  private readonly shrinker: Shrinker;
  private readonly reasonBumping: ReasonBumping;

  constructor(private readonly state: State) {
    const clause = new LearntClause(state.trail);
    const minimizer = new Minimizer(state, clause);
    this.clause = clause;
    this.minimizer = minimizer;
    this.lbdCounter = new LbdCounter(state);
    this.shrinker = new Shrinker(state, clause, minimizer);
    this.reasonBumping = new ReasonBumping(state, clause);
  }

  run(conflict: i32): void {
    const state = this.state;
    const clause = this.clause;
    const literals = clause.literals;
    clause.begin();
    if (state.options.integer(Option.Learning) === Learning.Decisions) this.deriveDecisions(conflict);
    else {
      this.deriveFirstUip(conflict);
      this.minimizer.run();
      if (state.options.isOn(Option.Shrinking)) this.shrinker.run();
    }
    this.lbd = this.lbdCounter.count(literals.items, 0, literals.size, literals.size);
    this.findAssertionLevel();
    if (this.reasonBumping.isDue()) this.reasonBumping.run();
    state.order.bump(clause.seen);
    state.order.decay();
    clause.end();
    state.statistics.add(Counter.LearntLiterals, literals.size);
  }

  private deriveFirstUip(conflict: i32): void {
    const trail = this.state.trail;
    const level = trail.level;
    let open = this.visit(conflict, level);
    let position = trail.size;
    let literal: i32;
    do {
      do literal = trail.literals[--position];
      while (trail.marksOf(literal) === 0 || trail.levelOf(literal) !== level);
      if (--open > 0) open += this.visit(trail.reasonOf(literal), level);
    } while (open > 0);
    this.clause.literals.set(0, negate(literal));
  }

  private deriveDecisions(conflict: i32): void {
    const trail = this.state.trail;
    const literals = this.clause.literals;
    const seen = this.clause.seen;
    this.visit(conflict, trail.level);
    for (let index = 0; index < seen.size; index++) {
      const reason = trail.reasonOf(seen.get(index));
      if (reason !== NO_CLAUSE) this.visit(reason, trail.level);
    }
    let kept = 1;
    for (let index = 1; index < literals.size; index++) {
      if (trail.reasonOf(literals.get(index)) === NO_CLAUSE) literals.set(kept++, literals.get(index));
    }
    literals.size = kept;
    literals.set(0, negate(trail.decisionAt(trail.level)));
  }

  /** Marks the clause's new literals. Returns how many of them are of the conflict level. */
  private visit(reason: i32, conflictLevel: i32): i32 {
    const arena = this.state.arena;
    const trail = this.state.trail;
    const clause = this.clause;
    const words = arena.words;
    const end = arena.endOf(reason);
    if (arena.has(reason, Flag.Learnt)) this.noteUse(reason);
    let opened = 0;
    for (let place = reason + LITERALS; place < end; place++) {
      const literal = words[place];
      const level = trail.levelOf(literal);
      if (trail.marksOf(literal) !== 0 || level === 0) continue;
      trail.setMarks(literal, Mark.Seen);
      clause.seen.push(literal);
      if (level === conflictLevel) opened++;
      else clause.add(literal, level);
    }
    return opened;
  }

  private noteUse(clause: i32): void {
    const arena = this.state.arena;
    const known = arena.lbd(clause);
    arena.markUsed(clause);
    if (known <= 2) return;
    arena.lowerLbd(clause, this.lbdCounter.count(arena.words, clause + LITERALS, arena.endOf(clause), known));
  }

  private findAssertionLevel(): void {
    const literals = this.clause.literals;
    this.assertionLevel = 0;
    for (let index = 1; index < literals.size; index++) {
      const literal = literals.get(index);
      const level = this.state.trail.levelOf(literal);
      if (level <= this.assertionLevel) continue;
      this.assertionLevel = level;
      literals.set(index, literals.get(1));
      literals.set(1, literal);
    }
  }
}
