import type { Driver } from '../../solver/kernel/driver';
import type { Statistics } from '../../solver/kernel/statistics';
import type { OptionValues } from '../../solver/options/table';
import { primeImplicant } from '../../solver/prime-implicant';
import { Budget, runTask, runTaskAsync, type Limits, type Task } from '../../solver/task';
import { MAX_MEMORY_MEGABYTES } from '../../solver/webassembly';
import type { FoundModel, SolveResult } from './answer';
import {
  checkFunction,
  checkInteger,
  checkKeys,
  checkLimits,
  checkLiteral,
  checkLiterals,
  checkObject,
  type Literals,
} from './arguments';
import { ConstraintSet } from './constraint-set';
import { Listeners, type EventName, type Listener } from './events';
import { HandDriver } from './hand-driver';
import { Inspection } from './inspection';
import { Search, type SearchTerms } from './search';
import { Settings, type SolverSettings } from './settings';
import { SolverState, statisticsLines } from './state/solver-state';

export interface SolveOptions extends Limits {
  /** Literals that hold for this call alone. */
  assumptions?: Literals;
  /** False forgets the activities and saved values of earlier calls first. Default: true. */
  keepHeuristics?: boolean;
}

/** Limits that all later calls share. Time counts only while a call runs. */
export type SharedLimits = Omit<Limits, 'signal'>;

export interface SolverSetup {
  /** The cap on this solver's memory. Past it, a call throws a `MemoryLimitError`. Default: 4096. */
  memoryMegabytes?: number;
}

/**
 * An incremental CDCL solver. Literals are DIMACS integers: 3 says that variable 3 is true, -3 that it is
 * false. A call that throws for its arguments changes nothing. A solver needs no closing.
 */
export class Solver extends ConstraintSet {
  readonly inspect: Inspection;
  readonly drive: HandDriver;
  private readonly listeners = new Listeners();
  private settings: Settings;
  private remaining = { seconds: Infinity, conflicts: Infinity };
  private last?: Pick<Search, 'model' | 'failedConstraints'>;

  constructor(options: SolverSettings & SolverSetup = {}) {
    checkObject(options, '{ seed: 7 }');
    const { memoryMegabytes = MAX_MEMORY_MEGABYTES, ...chosen } = options;
    const settings = Settings.of(chosen);
    super(
      new SolverState(
        settings.values,
        checkInteger(memoryMegabytes, 'memoryMegabytes', 1, MAX_MEMORY_MEGABYTES),
      ),
    );
    this.settings = settings;
    this.inspect = new Inspection(this.state);
    this.drive = new HandDriver(this.state, this.listeners);
  }

  /** The value of every option, with the preset applied. */
  get options(): OptionValues {
    return { ...this.settings.values };
  }

  /** Changes some options, during a search too. A branching or restart function takes effect at the next call. */
  setOptions(changes: SolverSettings): void {
    this.settings = this.settings.with(changes);
    this.state.setOptions(this.settings.values);
  }

  /** Replaces the limits that later calls share. `{}` lifts them. */
  setSharedLimits(limits: SharedLimits): void {
    checkKeys(limits, ['timeLimit', 'conflictLimit']);
    checkLimits(limits);
    this.remaining = { seconds: limits.timeLimit ?? Infinity, conflicts: limits.conflictLimit ?? Infinity };
  }

  /** Keeps a variable from being eliminated, and brings it back if it was. Answers never depend on this. */
  freeze(variable: number): void {
    this.state.wish(Math.abs(checkLiteral(variable)));
  }

  /** Whenever the solver decides the literal's variable, it makes the literal true. Freezes the variable too. */
  preferSign(literal: number): void {
    this.state.wish(Math.abs(checkLiteral(literal)), Math.sign(literal));
  }

  /** Leaves the variable's sign to the heuristics again. */
  clearPreferredSign(variable: number): void {
    this.state.wish(Math.abs(this.state.knownLiteral(variable)), 0);
  }

  solve(options: SolveOptions = {}): SolveResult {
    return runTask(this.search(options));
  }

  /** The same search as `solve`, with a turn of the event loop every 20 ms. An aborted one resolves as 'unknown'. */
  solveAsync(options: SolveOptions = {}): Promise<SolveResult> {
    return runTaskAsync(this.search(options));
  }

  /** The model of the last call. With `helpers`, the variables of the encodings follow the caller's own. */
  model(options: { helpers?: boolean } = {}): number[] {
    checkKeys(options, ['helpers']);
    const model = this.lastModel();
    return options.helpers ? [...model.literals(), ...model.helperLiterals()] : model.literals();
  }

  /** Whether the literal is true in the model of the last call. */
  value(literal: number): boolean {
    const value = this.lastModel().values[Math.abs(checkLiteral(literal))];
    if (value === undefined) throw new RangeError(`The model has no variable ${Math.abs(literal)}.`);
    return value === Math.sign(literal);
  }

  /** The last call's assumptions, and a minimal part of its model that satisfies every constraint by itself. */
  primeImplicant(): number[] {
    const model = this.lastModel();
    if (!model.satisfies(this.state))
      throw new Error('The last model does not fit what has been added since. Solve again first.');
    return primeImplicant(this.state.store.rows(), model.values, model.assumptions);
  }

  /** The ids of the removable constraints that the last call's 'unsat' rests on. They need not be minimal. */
  failedConstraints(): number[] {
    if (!this.last?.failedConstraints)
      throw new Error("There are no failed constraints: the last call of solve did not answer 'unsat'.");
    return [...this.last.failedConstraints];
  }

  /** Returns a function that removes the listener again. */
  on<Name extends EventName>(name: Name, listener: Listener<Name>): () => void {
    this.listeners.add(name, listener);
    return () => this.off(name, listener);
  }

  off<Name extends EventName>(name: Name, listener: Listener<Name>): void {
    this.listeners.remove(name, listener);
  }

  /** Totals over all calls, with the seconds of each phase. */
  statistics(): Statistics {
    return this.state.statistics();
  }

  /** Gives the logger one `c` line for each statistic. */
  logStatistics(logger: (line: string) => void = console.log): void {
    checkFunction(logger, 'A logger');
    for (const line of statisticsLines(this.statistics())) logger(line);
  }

  /** Forgets the activities and the saved values. */
  resetHeuristics(): void {
    this.atRoot('Resetting the heuristics', (drive) => drive.resetHeuristics());
  }

  clearLearntClauses(): void {
    this.atRoot('Clearing the learnt clauses', (drive) => drive.clearLearnt());
  }

  /** One round of simplification. False means that it has shown the constraints to be unsatisfiable. */
  simplify(): boolean {
    return this.atRoot('Simplifying', (drive) => drive.simplify());
  }

  /** Drops all variables, constraints, preferred signs, statistics and shared limits. Options and listeners stay. */
  reset(): void {
    this.state.requireIdle('Resetting the solver');
    this.state.reset();
    this.setSharedLimits({});
    this.last = undefined;
  }

  private atRoot<Result>(what: string, action: (drive: Driver) => Result): Result {
    this.state.requireIdle(what);
    this.state.leaveTrail();
    return this.state.use(({ kernel }) => action(kernel.drive));
  }

  private lastModel(): FoundModel {
    if (!this.last?.model) throw new Error("There is no model: the last call of solve did not answer 'sat'.");
    return this.last.model;
  }

  private *search(options: SolveOptions): Task<SolveResult> {
    const { state, remaining } = this;
    state.requireIdle('Another solve');
    checkKeys(options, ['assumptions', 'timeLimit', 'conflictLimit', 'signal', 'keepHeuristics']);
    checkLimits(options);
    const assumptions = [...new Set(checkLiterals(options.assumptions ?? []))];
    const shared = new Budget({ timeLimit: remaining.seconds, conflictLimit: remaining.conflicts });
    const { choose, shouldRestart } = this.settings;
    const terms: SearchTerms = {
      assumptions,
      budget: new Budget(options, shared),
      signal: options.signal,
      choose: choose && (() => choose(this.inspect)),
      shouldRestart: shouldRestart && ((context) => shouldRestart(context, this.inspect)),
    };
    const start = performance.now();
    state.declareAll(assumptions);
    if (options.keepHeuristics === false) this.resetHeuristics();
    const search = new Search(state, this.listeners, terms);
    this.last = search;
    state.driveByHand(false);
    state.isSearching = true;
    try {
      for (const slices = search.run(); ; yield) {
        const slice = state.guarded(() => slices.next());
        if (slice.done) return slice.value;
      }
    } finally {
      state.isSearching = false;
      remaining.seconds -= (performance.now() - start) / 1000;
      remaining.conflicts = shared.conflictsLeft;
    }
  }
}
