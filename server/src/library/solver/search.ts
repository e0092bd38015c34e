import { checkModel } from '../../solver/check-model';
import type { Status } from '../../solver/kernel/kernel';
import type { Budget, Task } from '../../solver/task';
import { FoundModel, type SolveResult, type StopReason } from './answer';
import { Control, type Listeners } from './events';
import type { RestartContext } from './settings';
import type { SolverState } from './state/solver-state';

export interface SearchTerms {
  assumptions: number[];
  budget: Budget;
  signal?: AbortSignal;
  /** Names the next decision, or leaves it to the solver. */
  choose?: () => number | undefined;
  /** Asked after each conflict. */
  shouldRestart?: (context: RestartContext) => boolean;
}

/** One call of `solve`. It runs the kernel in slices, and the caller's functions between them. */
export class Search {
  model?: FoundModel;
  failedConstraints?: number[];
  private readonly control: Control;
  private observed?: { revision: number; isChoosing: boolean };
  /** The rows and variables that the kernel has been given. */
  private given = { rows: 0, variables: 0 };
  private conflictsSinceRestart = 0;

  constructor(
    private readonly state: SolverState,
    private readonly listeners: Listeners,
    private readonly terms: SearchTerms,
  ) {
    this.control = new Control(state);
  }

  *run(): Task<SolveResult> {
    const { listeners, control, terms } = this;
    listeners.emit('start', { assumptions: [...terms.assumptions] }, control);
    if (control.isStopped) terms.budget.stop();
    const result = yield* this.untilResult();
    listeners.emit('end', result, control);
    return result;
  }

  private *untilResult(): Task<SolveResult> {
    for (;;) {
      const status = yield* this.untilAnswer();
      if (status === 'unknown') return { status, reason: this.stopReason() };
      if (status === 'unsat') return this.refutation();
      const model = this.acceptedModel();
      if (model) return { status, model: model.literals() };
    }
  }

  private *untilAnswer(): Task<Status> {
    const { budget, assumptions } = this.terms;
    const { session } = this.state;
    while (!session.isLoaded && !budget.isSpent) {
      this.state.session.loadSlice();
      yield;
    }
    if (budget.isSpent) return 'unknown';
    this.prepareSlice();
    // What a failed call left behind is no event of this search.
    session.kernel.observe.take();
    const assumed = [
      ...session.selectors(),
      ...assumptions.map((literal) => session.variables.toKernel(literal)),
    ];
    for (const slices = session.kernel.solve(assumed, budget); ; this.prepareSlice()) {
      const slice = slices.next();
      this.relayEvents();
      if (slice.done) return slice.value;
      yield;
    }
  }

  /** Catches up with what listeners, or other code during `solveAsync`, have added and asked for. */
  private prepareSlice(): void {
    const { state, control, listeners } = this;
    const { session } = state;
    while (!session.isLoaded) session.loadSlice();
    state.passOnWishes();
    this.given = { rows: state.store.rowCount, variables: state.variableCount };
    if (this.terms.choose) session.expose();
    if (control.suggestion) session.kernel.freeze(session.variables.toKernel(Math.abs(control.suggestion)));
    const isChoosing = this.terms.choose !== undefined || control.suggestion !== undefined;
    if (this.observed?.revision === listeners.revision && this.observed.isChoosing === isChoosing) return;
    this.observed = { revision: listeners.revision, isChoosing };
    session.kernel.observe.kinds([
      ...listeners.kernelKinds(),
      ...(isChoosing ? (['choose'] as const) : []),
      ...(this.terms.shouldRestart ? (['learn', 'restart'] as const) : []),
    ]);
  }

  private relayEvents(): void {
    const { session } = this.state;
    for (const event of session.kernel.observe.take()) {
      if (event.kind === 'choose') this.choose();
      else this.listeners.relay(event, session, this.control);
      if (event.kind === 'restart') this.conflictsSinceRestart = 0;
      if (event.kind === 'learn') this.askRestartPolicy(event.lbd);
    }
    if (this.control.isStopped) this.terms.budget.stop();
  }

  private askRestartPolicy(lbd: number): void {
    const conflicts = ++this.conflictsSinceRestart;
    if (this.terms.shouldRestart?.({ conflicts, lbd })) this.state.session.kernel.drive.requestRestart();
  }

  private choose(): void {
    const { session } = this.state;
    const { suggestion } = this.control;
    this.control.suggestion = undefined;
    const literal = suggestion && session.valueOf(suggestion) === 0 ? suggestion : this.terms.choose?.();
    if (literal === undefined) return;
    if (session.valueOf(this.state.knownLiteral(literal)) !== 0) {
      throw new Error(`The branching function chose ${literal}, whose variable has a value already.`);
    }
    session.kernel.drive.suggest(session.variables.toKernel(literal));
  }

  /** Undefined if a constraint that came after the model rules it out. */
  private acceptedModel(): FoundModel | undefined {
    const { state, given, terms } = this;
    const model = new FoundModel(state.session, terms.assumptions, given.variables);
    checkModel(state.store.rows(), model.values, terms.assumptions, given.rows);
    const holds = (): boolean =>
      (state.store.rowCount === given.rows && state.variableCount === given.variables) ||
      model.satisfies(state);
    if (!holds()) return undefined;
    this.model = model;
    if (this.listeners.has('solution'))
      this.listeners.emit('solution', { model: model.literals() }, this.control);
    if (this.control.isStopped) terms.budget.stop();
    if (!holds()) this.model = undefined;
    return this.model;
  }

  private refutation(): SolveResult {
    const { session } = this.state;
    const failed = session.kernel.failedAssumptions();
    this.failedConstraints = session.idsOf(failed, this.state.lastPossibleSubsumer);
    const own = failed.filter((literal) => !session.variables.isHelper(literal));
    return {
      status: 'unsat',
      failedAssumptions: own.map((literal) => session.variables.fromKernel(literal)),
    };
  }

  private stopReason(): StopReason {
    if (this.control.isStopped) return 'stopped';
    if (this.terms.signal?.aborted) return 'aborted';
    return this.terms.budget.conflictsLeft <= 0 ? 'conflict-limit' : 'time-limit';
  }
}
