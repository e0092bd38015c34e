import { Option } from '../options';
import { backtrack } from '../search/levels';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { roughLog2 } from '../support/arithmetic';
import { VariableAddition } from '../techniques/bva';
import { Congruence } from '../techniques/congruence/congruence';
import { Elimination } from '../techniques/elimination/bve';
import { Enumeration } from '../techniques/enumeration';
import { Equivalences } from '../techniques/equivalences';
import { Gauss } from '../techniques/gauss/gauss';
import type { XorPropagator } from '../techniques/gauss/xor-propagator';
import { Occurrences } from '../techniques/occurrences';
import { Probing } from '../techniques/probing';
import { RootCleanup } from '../techniques/root';
import { Sweeping } from '../techniques/sweeping';
import { Vivification } from '../techniques/vivification/vivification';
import type { Interludes } from './interludes';
import { passCost } from './pass-cost';

// Where conflicts are slow, a round comes early: once the search has spent several times what it will cost.
const FIXED_TICKS: f64 = 4e6;
const TICKS_A_WORD: f64 = 8;
const MIN_PROGRESS: f64 = 0.05;

/** Decides when to simplify, and with what. The first round waits, so that an easy formula pays nothing. */
export class Simplification {
  private rounds: i32 = 0;
  private lastAt: f64 = 0;
  private lastAtTicks: f64 = 0;
  private gap: f64 = 1;
  private readonly cleanup: RootCleanup;
  private readonly congruence: Congruence;
  private readonly equivalences: Equivalences;
  private readonly sweeping: Sweeping;
  private readonly addition: VariableAddition;
  private readonly gauss: Gauss;
  private readonly enumeration: Enumeration;
  private readonly probing: Probing;
  private readonly vivification: Vivification;
  private readonly elimination: Elimination;

  constructor(
    private readonly state: State,
    private readonly interludes: Interludes,
    xorPropagator: XorPropagator,
  ) {
    const cleanup = new RootCleanup(state);
    const occurrences = new Occurrences(state, cleanup);
    this.cleanup = cleanup;
    this.congruence = new Congruence(state, occurrences);
    this.equivalences = new Equivalences(state, cleanup);
    this.sweeping = new Sweeping(state, occurrences);
    this.addition = new VariableAddition(state, occurrences);
    this.gauss = new Gauss(state, xorPropagator);
    this.enumeration = new Enumeration(state, occurrences);
    this.probing = new Probing(state);
    this.vivification = new Vivification(state);
    this.elimination = new Elimination(state, occurrences);
  }

  /** @inline */
  isDue(): boolean {
    const options = this.state.options;
    const statistics = this.state.statistics;
    const progress =
      (statistics.conflicts() - this.lastAt) / (options.real(Option.SimplifyInterval) * this.gap);
    if (progress < MIN_PROGRESS || !options.isOn(Option.Simplification)) return false;
    const earned = (statistics.searchTicks() - this.lastAtTicks) / this.gap;
    if (progress >= 1) return earned >= passCost(this.state);
    return earned >= FIXED_TICKS + TICKS_A_WORD * (this.state.arena.end as f64);
  }

  run(): void {
    const state = this.state;
    backtrack(state, 0);
    this.cleanup.runIfNeeded();
    this.queueTechniques();
    state.statistics.count(Counter.Simplifications);
    this.lastAt = state.statistics.conflicts();
    this.lastAtTicks = state.statistics.searchTicks();
    const rounds = ++this.rounds as f64;
    this.gap = Math.sqrt(rounds) * roughLog2(rounds + 1);
  }

  /** Those that look for gates and XORs come before elimination, which dissolves both. */
  private queueTechniques(): void {
    const state = this.state;
    const options = state.options;
    const interludes = this.interludes;
    if (options.isOn(Option.Congruence) && this.congruence.backoff.isOver()) interludes.add(this.congruence);
    if (options.isOn(Option.Equivalences)) interludes.add(this.equivalences);
    if (options.isOn(Option.Sweeping) && this.sweeping.backoff.isOver()) {
      interludes.add(this.sweeping);
      if (options.isOn(Option.Equivalences)) interludes.add(this.equivalences);
    }
    if (options.isOn(Option.VariableAddition) && this.addition.isPossible() && this.addition.backoff.isOver())
      interludes.add(this.addition);
    if (options.isOn(Option.Gauss) && state.proof.allowsNewVariables() && this.gauss.backoff.isOver())
      interludes.add(this.gauss);
    if (options.isOn(Option.Enumeration) && this.enumeration.isDue()) interludes.add(this.enumeration);
    if (options.isOn(Option.Probing)) interludes.add(this.probing);
    if (options.isOn(Option.Vivification)) interludes.add(this.vivification);
    if (options.isOn(Option.Elimination) || options.isOn(Option.Subsumption))
      interludes.add(this.elimination);
  }
}
