import { CHECKED } from '../../portable/arrays';
import { Analysis } from '../learning/analysis';
import { Option } from '../options';
import type { BoundedStore } from '../schedule/bounded-store';
import type { Restarts } from '../schedule/restarts';
import { Event } from '../state/events';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { assertLiteral, bringForward } from './clauses';
import { checkAsserting } from './invariants';
import { backtrack } from './levels';
import type { Sharing } from './sharing';

/** Resolves the pending conflict in two steps, so that the host can look in between: analyse, then learn. */
export class Conflicts {
  readonly analysis: Analysis;
  backjumpLevel: i32 = 0;

  constructor(
    private readonly state: State,
    private readonly restarts: Restarts,
    private readonly store: BoundedStore,
    private readonly sharing: Sharing,
  ) {
    this.analysis = new Analysis(state);
  }

  /** Leaves the state analysed, refuted, or free of a conflict that was only a missed implication. */
  analyze(): void {
    const state = this.state;
    const trail = state.trail;
    const conflict = state.conflict;
    if (!this.returnToConflictLevel(conflict)) return;
    state.statistics.count(Counter.Conflicts);
    if (state.isStable) state.phases.noteConsistent(trail, trail.startOf(trail.level));
    this.analysis.run(conflict);
    if (CHECKED) checkAsserting(state, this.analysis.clause.literals, this.analysis.assertionLevel);
    this.restarts.noteConflict(this.analysis.lbd);
    this.backjumpLevel = this.chooseBackjumpLevel();
    state.conflict = conflict;
    state.isAnalyzed = true;
    state.events.learnt(this.analysis.clause.literals, this.analysis.lbd, this.backjumpLevel);
  }

  learn(): void {
    const state = this.state;
    const analysis = this.analysis;
    const literals = analysis.clause.literals;
    state.events.report(Event.Backjump, state.trail.level, this.backjumpLevel);
    backtrack(state, this.backjumpLevel);
    state.proof.add(literals);
    this.sharing.noteLearnt(literals, analysis.lbd);
    const clause = state.arena.allocate(literals, analysis.lbd, state.statistics.conflictNumber());
    state.arena.markUsed(clause);
    if (literals.size > 1) state.watches.attach(clause);
    assertLiteral(state, literals.get(0), analysis.assertionLevel, clause);
    if (this.store.isInUse()) this.store.admit(clause);
  }

  /** A very long jump throws away work that would only be done again (Nadel and Ryvchin, 2018). */
  private chooseBackjumpLevel(): i32 {
    const state = this.state;
    const level = this.analysis.assertionLevel;
    const previous = state.trail.level - 1;
    const isLong = previous - level > state.options.integer(Option.ChronologicalLevels);
    if (!isLong || level === 0 || !state.options.isOn(Option.Chronological)) return level;
    state.statistics.count(Counter.ChronologicalBacktracks);
    return previous;
  }

  /**
   * After chronological backtracking a conflict may lie below the current level, or have one literal only
   * on its highest level (Möhle and Biere, 2019). Returns whether there is anything to analyse.
   */
  private returnToConflictLevel(conflict: i32): boolean {
    const state = this.state;
    const arena = state.arena;
    const trail = state.trail;
    if (trail.level > 0) this.watchHighestLevels(conflict);
    const level = trail.level === 0 ? 0 : trail.levelOf(arena.literal(conflict, 0));
    if (level === 0) {
      state.statistics.count(Counter.Conflicts);
      state.refute();
      return false;
    }
    const otherLevel = trail.levelOf(arena.literal(conflict, 1));
    const target = otherLevel === level ? level : otherLevel === 0 ? 0 : level - 1;
    if (target < trail.level) state.events.report(Event.Backjump, trail.level, target);
    backtrack(state, target);
    if (otherLevel < level) assertLiteral(state, arena.literal(conflict, 0), otherLevel, conflict);
    return otherLevel === level;
  }

  private watchHighestLevels(conflict: i32): void {
    const state = this.state;
    const trail = state.trail;
    const firstLevel = trail.levelOf(state.arena.literal(conflict, 0));
    if (firstLevel === trail.level && trail.levelOf(state.arena.literal(conflict, 1)) === firstLevel) return;
    state.watches.detach(conflict);
    bringForward(state, conflict, 0);
    bringForward(state, conflict, 1);
    state.watches.attach(conflict);
  }
}
