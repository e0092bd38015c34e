import { CHECKED } from '../../portable/arrays';
import type { IntList } from '../../portable/int-list';
import { BoundedStore } from '../schedule/bounded-store';
import { Interludes } from '../schedule/interludes';
import { Modes } from '../schedule/modes';
import { Reduction } from '../schedule/reduction';
import { Rephasing } from '../schedule/rephasing';
import { Restarts } from '../schedule/restarts';
import { Simplification } from '../schedule/simplification';
import { NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { Trait } from '../state/variables';
import { variableOf } from '../support/literals';
import { XorPropagator } from '../techniques/gauss/xor-propagator';
import { LuckyPhases } from '../techniques/lucky-phases';
import { Conflicts } from './conflicts';
import { Decisions } from './decisions';
import { Intake } from './intake';
import { checkInvariants, checkSatisfied } from './invariants';
import { backtrack } from './levels';
import { propagate } from './propagate';
import { Sharing } from './sharing';

export enum Verdict {
  Unknown,
  Sat,
  Unsat,
}

/** Connecting the watches of a larger arena takes so long that it is spread over several slices. */
const LARGE_ARENA: i32 = 1 << 21;

/**
 * The CDCL loop, as a list of priorities: each pass takes the first step that is due. It can stop after any
 * step, and where it stops has no effect on what it does next.
 */
export class Search {
  readonly intake: Intake;
  readonly decisions: Decisions;
  readonly conflicts: Conflicts;
  readonly restarts: Restarts;
  readonly modes: Modes;
  readonly reduction: Reduction;
  readonly store: BoundedStore;
  readonly rephasing: Rephasing;
  readonly simplification: Simplification;
  readonly interludes: Interludes;
  readonly sharing: Sharing;
  private readonly xors: XorPropagator;
  private readonly luckyPhases: LuckyPhases;

  constructor(private readonly state: State) {
    const restarts = new Restarts(state);
    const store = new BoundedStore(state);
    const interludes = new Interludes(state);
    const decisions = new Decisions(state);
    const sharing = new Sharing(state, store);
    const xors = new XorPropagator(state);
    this.xors = xors;
    this.sharing = sharing;
    this.restarts = restarts;
    this.store = store;
    this.interludes = interludes;
    this.decisions = decisions;
    this.intake = new Intake(state);
    this.conflicts = new Conflicts(state, restarts, store, sharing);
    this.modes = new Modes(state, restarts);
    this.reduction = new Reduction(state, store);
    this.rephasing = new Rephasing(state, interludes, decisions);
    this.simplification = new Simplification(state, interludes, xors);
    this.luckyPhases = new LuckyPhases(state);
  }

  begin(assumptions: IntList): void {
    const state = this.state;
    this.interludes.interrupt();
    this.intake.isLoading = false;
    this.decisions.failed.clear();
    backtrack(state, state.assumptions.replace(assumptions));
    for (let index = 0; index < assumptions.size; index++) {
      this.intake.reactivate(variableOf(assumptions.get(index)));
      state.variables.give(variableOf(assumptions.get(index)), Trait.Frozen);
    }
  }

  run(tickLimit: f64, conflictLimit: f64): Verdict {
    const state = this.state;
    const statistics = state.statistics;
    if (CHECKED) checkInvariants(state);
    while (!state.isRefuted) {
      if (state.events.records.size > 0 || statistics.ticks() >= tickLimit) return Verdict.Unknown;
      if (state.isAnalyzed) this.conflicts.learn();
      else if (statistics.conflicts() >= conflictLimit) return Verdict.Unknown;
      else if (state.conflict !== NO_CLAUSE) this.conflicts.analyze();
      else if (this.interludes.areRunning()) this.interludes.run(tickLimit);
      else if (!state.watches.areConnected()) {
        state.watches.connectSome();
        if (state.arena.end > LARGE_ARENA) return Verdict.Unknown;
      } else if (this.intake.hasWork()) this.intake.work();
      else if (state.trail.propagated < state.trail.size) this.propagate();
      else if (this.xors.isDue) this.xors.propagate();
      else if (state.assumptions.arePending()) {
        if (!this.decisions.assume()) return Verdict.Unsat;
      } else if (state.isComplete()) {
        if (CHECKED) checkInvariants(state);
        if (CHECKED) checkSatisfied(state);
        return Verdict.Sat;
      } else if (this.sharing.hasImports()) this.sharing.importOne();
      else if (this.luckyPhases.isDue()) this.interludes.add(this.luckyPhases);
      else if (this.reduction.isDue()) this.reduction.run();
      else if (this.modes.isDue()) this.modes.run();
      else if (this.restarts.isDue()) this.restarts.run();
      else if (this.rephasing.isDue()) this.rephasing.run();
      else if (this.simplification.isDue()) this.simplification.run();
      else this.decisions.choose();
    }
    return Verdict.Unsat;
  }

  propagate(): void {
    const state = this.state;
    state.conflict = propagate(state);
    this.xors.wake();
    if (state.conflict !== NO_CLAUSE) state.events.conflicted(state.conflict, state.trail.level);
  }

  /** Ends whatever keeps the clauses from being watched, so that the host may change the state. */
  settle(): void {
    this.interludes.interrupt();
    this.state.watches.connect();
  }
}
