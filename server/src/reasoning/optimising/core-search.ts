/**
 * Core-guided MaxSAT search: OLL, as in RC2 (Ignatiev, Morgado and Marques-Silva, JSAT 11, 2019). It assumes
 * the wishes, heavy ones first, and each core raises the lower bound, until all that are left can hold.
 * Counters are built only when no further core is found without them (Berg and Järvisalo, CP 2017).
 */
import type { Kernel, Status } from '../../solver/kernel/kernel';
import { Budget, type Task } from '../../solver/task';
import type { Model } from '../question';
import type { Core, Objective, Wish } from './objective';

export interface CoreSearchSettings {
  /** Gets each model that the solver comes upon. */
  onModel?: (model: Model) => void;
  /** The cost of the best model known. With it, the search ends at that bound. */
  upperBound?: () => bigint | undefined;
  /** Whether wishes that every cheaper model must keep become hard clauses. */
  hardens?: boolean;
  onBound?: () => void;
  /** Literals of wishes that a clause of the solver forbids together, in the order in which to use them. */
  plainCores?: number[][];
  /** Whether to make each core minimal even where that does not pay. */
  shrinksFully?: boolean;
}

export type CoreSearchEnd =
  /** The solver holds a model that costs the lower bound. */
  | 'model'
  /** The lower bound has reached the upper one. */
  | 'met'
  /** The solver's clauses have no model. */
  | 'none'
  | 'unknown';

const SHRINK_CONFLICTS = 500;
const PATIENCE = 1000;
const EXHAUST_CONFLICTS = 2000;
/** Trials may take some times the work of the rest of the search: the more of them succeed, the more. */
const LEAST_EFFORT = 0.1;
const MOST_EFFORT = 5;
const EFFORT_A_SUCCESS = 15;
const FREE_SHRINK_TICKS = 1_000_000;
const SET_UP_TICKS = 300;
const LONG_LIST = 3000;
const FIRST_WINDOW = 250;

/**
 * The wishes to assume, in the order in which they were made, since that gives the smallest cores. Of a long
 * list only a window is assumed, which moves on with each core. Else every core would take a pass over all.
 */
class Assumptions {
  private readonly wishes: Wish[];
  private from = 0;
  private width: number;
  /** The index of each wish in the last window, which `isWhole` says to have held them all. */
  private places: number[] = [];
  private isWhole = false;

  constructor(
    wishes: Wish[],
    private readonly isAssumed: (wish: Wish) => boolean,
  ) {
    this.wishes = wishes.filter(isAssumed);
    this.width = this.wishes.length > LONG_LIST ? FIRST_WINDOW : Infinity;
  }

  next(): Wish[] {
    const { wishes } = this;
    let looked = 0;
    for (this.places = []; looked < wishes.length && this.places.length < this.width; looked++) {
      const place = (this.from + looked) % wishes.length;
      if (this.isAssumed(wishes[place])) this.places.push(place);
    }
    this.isWhole = looked === wishes.length;
    return this.places.map((place) => wishes[place]);
  }

  moveTo(failed?: Wish): void {
    if (this.width < Infinity) this.from = this.places.find((place) => this.wishes[place] === failed) ?? 0;
  }

  /** Returns false if there is nothing more to assume. */
  widen(): boolean {
    this.width *= 4;
    return !this.isWhole;
  }
}

export class CoreSearch {
  /** Lighter wishes are left out for now (stratification). */
  private threshold?: bigint;
  private shrinkTicks = 0;
  private readonly trials = { made: 0, refuted: 0 };
  /** The solver's ticks leave out what it takes to set a search up, and to read its model. */
  private otherTicks = 0;
  private budget = new Budget();
  private plainCores: number[][];

  constructor(
    private readonly kernel: Kernel,
    private readonly objective: Objective,
    private readonly settings: CoreSearchSettings = {},
  ) {
    this.plainCores = settings.plainCores ?? [];
  }

  get work(): number {
    return this.kernel.ticks + this.otherTicks;
  }

  /** May be called again, after a stop or with more hard clauses in the solver. */
  *run(budget: Budget): Task<CoreSearchEnd> {
    this.budget = budget;
    this.threshold ??= thresholdFor(this.objective.wishes());
    for (;;) {
      yield* this.buildCounters();
      this.harden();
      const end = yield* this.findDisjointCores();
      if (end === 'stuck') {
        if (!this.objective.hasDueDigits) this.threshold = thresholdFor(this.lighterWishes());
        continue;
      }
      if (end !== 'model') return end;
      if (this.objective.hasDueDigits) continue;
      const broken = this.objective.wishes().filter(isFalseIn(this.kernel.model()));
      if (broken.length === 0) return 'model';
      this.threshold = thresholdFor(broken);
    }
  }

  private get isMet(): boolean {
    const bound = this.settings.upperBound?.();
    return bound !== undefined && this.objective.lowerBound >= bound;
  }

  private lighterWishes(): Wish[] {
    return this.objective.wishes().filter(({ weight }) => weight < (this.threshold ?? 1n));
  }

  private *findDisjointCores(): Task<CoreSearchEnd | 'stuck'> {
    const threshold = this.threshold ?? 1n;
    const isAssumed = ({ weight }: Wish): boolean => weight >= threshold;
    this.takePlainCores(isAssumed);
    const assumptions = new Assumptions(this.objective.wishes(), isAssumed);
    while (!this.isMet) {
      const assumed = assumptions.next();
      let status = yield* this.solve(assumed, new Budget({ conflictLimit: PATIENCE }, this.budget));
      if (status === 'unknown' && !this.budget.isSpent) {
        if (this.objective.hasDueDigits || this.lighterWishes().length > 0) return 'stuck';
        status = yield* this.solve(assumed, this.budget);
      }
      if (this.isMet) break;
      if (status === 'sat' && assumptions.widen()) continue;
      if (status !== 'unsat') return status === 'sat' ? 'model' : 'unknown';
      const found = this.lastCore();
      assumptions.moveTo(found.wishes.at(-1));
      const core = yield* this.shrink(found);
      if (core.wishes.length === 0) return 'none';
      if (!this.isMet) this.addCore(core);
    }
    return 'met';
  }

  /** The solver would come upon larger cores first, and small ones at the start make all later ones easier. */
  private takePlainCores(isAssumed: (wish: Wish) => boolean): void {
    const { objective } = this;
    this.plainCores = this.plainCores.filter((literals) => {
      const wishes = literals.flatMap((literal) => objective.wishOf(literal) ?? []);
      if (wishes.length < literals.length || this.isMet) return false;
      if (!wishes.every(isAssumed)) return true;
      this.addCore({ wishes, provedAt: objective.proofLength });
      return false;
    });
  }

  /** A new digit that can't hold even alone is a core at once (exhaustion). */
  private *buildCounters(): Task<void> {
    while (!this.budget.isSpent && !this.isMet) {
      const wish = this.objective.nextDigit();
      if (!wish) return;
      if (!this.canAffordTrials()) continue;
      const status = yield* this.trial([wish], EXHAUST_CONFLICTS);
      if (status === 'unsat' && !this.isMet && this.lastCore().wishes.length > 0)
        this.addCore(this.lastCore());
    }
  }

  /** Tries the core without each of its wishes, the lightest first, since that one sets the share. */
  private *shrink(found: Core): Task<Core> {
    let core = found;
    const needed = new Set<Wish>();
    while (core.wishes.length > 1 && !this.budget.isSpent && this.canAffordTrials()) {
      const open = core.wishes.filter((wish) => !needed.has(wish));
      if (open.length === 0) break;
      const lightest = open.reduce((least, wish) => (wish.weight < least.weight ? wish : least));
      const rest = [...needed, ...open.filter((wish) => wish !== lightest).reverse()];
      if ((yield* this.trial(rest, SHRINK_CONFLICTS)) !== 'unsat') needed.add(lightest);
      else {
        core = this.lastCore();
        const kept = new Set(core.wishes);
        for (const wish of needed) if (!kept.has(wish)) needed.delete(wish);
      }
    }
    const kept = new Set(core.wishes);
    // The order is kept, since wishes that stand together in a file are best counted together.
    return { ...core, wishes: found.wishes.filter((wish) => kept.has(wish)) };
  }

  private canAffordTrials(): boolean {
    if (this.settings.shrinksFully) return true;
    const effort = Math.min(
      MOST_EFFORT,
      LEAST_EFFORT + (EFFORT_A_SUCCESS * this.trials.refuted) / (this.trials.made || 1),
    );
    return this.shrinkTicks <= FREE_SHRINK_TICKS + effort * (this.work - this.shrinkTicks);
  }

  private *trial(wishes: Wish[], conflictLimit: number): Task<Status> {
    const before = this.work;
    const status = yield* this.solve(wishes, new Budget({ conflictLimit }, this.budget));
    this.shrinkTicks += this.work - before;
    this.trials.made++;
    if (status === 'unsat') this.trials.refuted++;
    return status;
  }

  private *solve(wishes: Wish[], budget: Budget): Task<Status> {
    yield;
    if (budget.isSpent) return 'unknown';
    const literals = wishes.map(({ literal }) => literal);
    const status = yield* this.kernel.solve(literals, budget);
    this.otherTicks += SET_UP_TICKS + wishes.length + (status === 'sat' ? 4 * this.kernel.variableCount : 0);
    if (status === 'sat') this.settings.onModel?.(this.kernel.model());
    return status;
  }

  private lastCore(): Core {
    const wishes = this.kernel.failedAssumptions().flatMap((literal) => this.objective.wishOf(literal) ?? []);
    return { wishes, provedAt: this.objective.proofLength };
  }

  private addCore(core: Core): void {
    this.objective.addCore(core);
    this.settings.onBound?.();
  }

  private harden(): void {
    const bound = this.settings.upperBound?.();
    if (bound === undefined || !this.settings.hardens || this.isMet) return;
    const gap = bound - this.objective.lowerBound;
    for (const wish of this.objective.wishes()) if (wish.weight >= gap) this.objective.harden(wish);
  }
}

/** Wishes within a factor of two of the heaviest are taken together. */
function thresholdFor(wishes: Wish[]): bigint {
  return wishes.reduce((most, { weight }) => (weight > most ? weight : most), 1n) / 2n + 1n;
}

function isFalseIn(model: Model): (wish: Wish) => boolean {
  return ({ literal }) => model[Math.abs(literal)] * literal < 0;
}
