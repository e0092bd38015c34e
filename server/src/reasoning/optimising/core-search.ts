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
/** Shrinking may take this many times the work of the rest of the search, and a little to begin with. */
const SHRINK_EFFORT = 5;
const FREE_SHRINK_TICKS = 1_000_000;
/** With more assumptions than this, the next search starts at the one that failed. */
const LONG_LIST = 3000;

export class CoreSearch {
  /** Lighter wishes are left out for now (stratification). */
  private threshold?: bigint;
  private shrinkTicks = 0;
  private budget = new Budget();
  private plainCores: number[][];

  constructor(
    private readonly kernel: Kernel,
    private readonly objective: Objective,
    private readonly settings: CoreSearchSettings = {},
  ) {
    this.plainCores = settings.plainCores ?? [];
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
    let assumed = this.objective.wishes().filter(isAssumed);
    for (;;) {
      if (this.isMet) return 'met';
      let status = yield* this.solve(assumed, new Budget({ conflictLimit: PATIENCE }, this.budget));
      if (status === 'unknown' && !this.budget.isSpent) {
        if (this.objective.hasDueDigits || this.lighterWishes().length > 0) return 'stuck';
        status = yield* this.solve(assumed, this.budget);
      }
      if (status !== 'unsat') return status === 'sat' ? 'model' : this.isMet ? 'met' : 'unknown';
      const found = this.lastCore();
      const failedAt = assumed.indexOf(found.wishes[found.wishes.length - 1]);
      const core = yield* this.shrink(found);
      if (core.wishes.length === 0) return 'none';
      if (this.isMet) return 'met';
      this.addCore(core);
      if (assumed.length > LONG_LIST) assumed = assumed.slice(failedAt).concat(assumed.slice(0, failedAt));
      assumed = assumed.filter(isAssumed);
    }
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
    const otherTicks = this.kernel.statistics().ticks - this.shrinkTicks;
    return this.shrinkTicks <= FREE_SHRINK_TICKS + SHRINK_EFFORT * otherTicks;
  }

  private *trial(wishes: Wish[], conflictLimit: number): Task<Status> {
    const before = this.kernel.statistics().ticks;
    const status = yield* this.solve(wishes, new Budget({ conflictLimit }, this.budget));
    this.shrinkTicks +=
      this.kernel.statistics().ticks - before + (status === 'sat' ? this.kernel.variableCount : 0);
    return status;
  }

  private *solve(wishes: Wish[], budget: Budget): Task<Status> {
    yield;
    if (budget.isSpent) return 'unknown';
    const literals = wishes.map(({ literal }) => literal);
    const status = yield* this.kernel.solve(literals, budget);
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
