import type { Statistics } from '../../../solver/kernel/statistics';
import type { OptionValues } from '../../../solver/options/table';
import { MemoryLimitError } from '../../../solver/webassembly';
import { checkLiteral } from '../arguments';
import { ConstraintStore, type ConstraintType } from './constraint-store';
import { Session } from './session';
import { SoftClauses } from './soft-clauses';

/** All that a `Solver` and its parts share. The session can be rebuilt from the rest at any time. */
export class SolverState {
  store = new ConstraintStore();
  softClauses = new SoftClauses();
  variableCount = 0;
  isSearching = false;
  /** Whether the trail was made by hand, on top of the present selectors. */
  isDrivenByHand = false;
  private current?: Session;
  /** The counters of the sessions that have been thrown away. */
  private past?: Statistics;
  /** Removable constraints up to this id may be what a constraint was subsumed by. */
  lastPossibleSubsumer = 0;
  /** The variables that the caller has frozen, each with its preferred sign, or 0 for none. */
  private readonly wishes = new Map<number, number>();
  /** Those of them that the present session has yet to hear of. */
  private unsent = new Set<number>();

  constructor(
    public options: OptionValues,
    private readonly memoryMegabytes?: number,
  ) {}

  /** It knows all variables, but may lack the latest rows. */
  get session(): Session {
    if (!this.current) {
      this.current = new Session(this.store, this.options, this.memoryMegabytes);
      this.unsent = new Set(this.wishes.keys());
    }
    this.current.declare(this.variableCount);
    return this.current;
  }

  /** Runs an action on a session that has every constraint. During a search, the search itself does the loading. */
  use<Result>(action: (session: Session) => Result): Result {
    return this.guarded(() => {
      const { session } = this;
      while (!this.isSearching && !session.isLoaded) session.loadSlice();
      if (!this.isSearching) this.passOnWishes();
      return action(session);
    });
  }

  /** A kernel that has run out of memory is dead, and the next call gets a new one. */
  guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      if (error instanceof MemoryLimitError) {
        this.current = undefined;
        this.isDrivenByHand = false;
      }
      throw error;
    }
  }

  requireIdle(what: string): void {
    if (this.isSearching) throw new Error(`${what} is not possible during a search. Stop the search first.`);
  }

  knownLiteral(literal: unknown): number {
    const checked = checkLiteral(literal);
    if (Math.abs(checked) <= this.variableCount) return checked;
    throw new RangeError(`There is no variable ${Math.abs(checked)}: the solver has ${this.variableCount}.`);
  }

  declareAll(literals: readonly number[]): void {
    for (const literal of literals) this.variableCount = Math.max(this.variableCount, Math.abs(literal));
  }

  add(
    type: ConstraintType,
    literals: readonly number[],
    bound: number,
    isRemovable: boolean,
    weights?: readonly number[],
  ): number {
    this.declareAll(literals);
    return this.store.add(type, literals, bound, isRemovable, weights);
  }

  /** Freezes the variable. A sign of 1 or -1 becomes its preferred one, and 0 clears that. */
  wish(variable: number, sign = this.wishes.get(variable) ?? 0): void {
    this.declareAll([variable]);
    this.wishes.set(variable, sign);
    this.unsent.add(variable);
  }

  passOnWishes(): void {
    const { kernel, variables } = this.session;
    for (const variable of this.unsent) {
      kernel.freeze(variables.toKernel(variable));
      kernel.forcePhase(variables.toKernel(variable), this.wishes.get(variable) ?? 0);
    }
    this.unsent.clear();
  }

  setOptions(options: OptionValues): void {
    this.options = options;
    this.guarded(() => this.current?.kernel.setOptions(options));
    if (this.isDrivenByHand) this.driveByHand(true);
  }

  /** By hand, every backjump is made in full, so that each conflict has a clause to learn. */
  driveByHand(isOn: boolean): void {
    if (!isOn && !this.isDrivenByHand) return;
    this.isDrivenByHand = isOn;
    this.guarded(() =>
      this.current?.kernel.setOptions({ chronological: this.options.chronological && !isOn }),
    );
  }

  /** Call it before the set of removable constraints changes, since the trail rests on their selectors. */
  leaveTrail(): void {
    this.driveByHand(false);
    this.guarded(() => this.current?.kernel.drive.backjump(0));
  }

  remove(id: number, isSubsumed: boolean): void {
    if (this.softClauses.remove(id)) return;
    this.leaveTrail();
    this.store.remove(id);
    this.guarded(() => this.current?.settle(id, isSubsumed));
    // A constraint removed as subsumed stays in the kernel. If its subsumer may be the one that goes now,
    // the kernel would know too much, and has to be rebuilt.
    const mayFreeSubsumed = !isSubsumed && id <= this.lastPossibleSubsumer;
    if (isSubsumed) this.lastPossibleSubsumer = this.store.lastId;
    if (mayFreeSubsumed || this.current?.isCluttered || this.store.isWasteful) this.startAfresh();
  }

  statistics(): Statistics {
    return this.use((session) => {
      const present = session.kernel.statistics();
      return addCounters({ ...present, level: session.shownLevel(present.level) }, this.past);
    });
  }

  reset(): void {
    this.store = Object.assign(new ConstraintStore(), { lastId: this.store.lastId });
    this.softClauses = new SoftClauses();
    this.variableCount = this.lastPossibleSubsumer = 0;
    this.wishes.clear();
    this.current = this.past = undefined;
    this.isDrivenByHand = false;
  }

  private startAfresh(): void {
    if (this.current) this.past = addCounters(this.current.kernel.statistics(), this.past);
    this.store = this.store.compacted();
    this.current = undefined;
    this.lastPossibleSubsumer = 0;
  }
}

/** These tell how things stand now. All the others are totals. */
const GAUGES: ReadonlySet<string> = new Set<keyof Statistics>([
  'learntClauses',
  'learntBytes',
  'irredundantClauses',
  'fastLbd',
  'slowLbd',
  'trailSize',
  'remainingVariables',
  'level',
  'stable',
]);

export function addCounters(present: Statistics, past: Statistics | undefined): Statistics {
  const sum = { ...present };
  for (const name of Object.keys(present) as (keyof Statistics)[])
    if (past && !GAUGES.has(name)) sum[name] += past[name];
  return sum;
}

/** Such as `c blocked restarts: 12`. */
export function statisticsLines(statistics: Statistics): string[] {
  return Object.entries(statistics).map(([name, value]) => {
    const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace('lbd', 'LBD');
    return `c ${words}: ${Number.isInteger(value) ? value : value.toFixed(3)}`;
  });
}
