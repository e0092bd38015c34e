import { checkInteger } from './arguments';
import { Control, type Listeners } from './events';
import type { Analysis, Session } from './state/session';
import type { SolverState } from './state/solver-state';

/**
 * The steps of CDCL, one call each, made by the code of the normal search. Listeners hear them too. After a
 * `solve`, or a change to the removable constraints, the first step starts from level 0.
 */
export class HandDriver {
  private isRefuted = false;

  /** @internal */
  constructor(
    private readonly state: SolverState,
    private readonly listeners: Listeners,
  ) {}

  /** Asserts the literal at a new level. What is left to propagate of the level before is propagated first. */
  decide(literal: number): void {
    this.state.knownLiteral(literal);
    this.step((session) => {
      if (!this.propagateFully(session))
        throw new Error('There is a conflict. Call learn() or backjump() before the next decision.');
      if (session.valueOf(literal) !== 0)
        throw new Error(
          `The literal ${literal} can't be decided: it is ${session.valueOf(literal) > 0} already.`,
        );
      session.kernel.drive.decide(session.variables.toKernel(literal));
    });
  }

  /** Propagates as far as it goes. False means a conflict, which `inspect.conflict()` shows. */
  propagate(): boolean {
    return this.step((session) => this.propagateFully(session));
  }

  /** The clause that the conflict teaches. Undefined for a conflict at level 0: the constraints are unsatisfiable. */
  analyze(): Analysis | undefined {
    return this.step((session) => this.analysisOf(session));
  }

  /** Analyses the conflict, keeps the clause, jumps back and asserts its first literal. Returns what `analyze` does. */
  learn(): Analysis | undefined {
    return this.step((session) => {
      const analysis = this.analysisOf(session);
      if (analysis) session.kernel.drive.learn();
      return analysis;
    });
  }

  /** Undoes the levels above this one. */
  backjump(level: number): void {
    this.step((session) => {
      const { inspect, drive } = session.kernel;
      checkInteger(level, 'The level', 0, session.shownLevel(inspect.level()));
      drive.backjump(Math.min(level + session.hiddenLevels, inspect.level()));
    });
  }

  restart(): void {
    this.step(({ kernel }) => kernel.drive.restart());
  }

  /** Drops learnt clauses, as the `forgetting` option says. */
  forget(): void {
    this.step(({ kernel }) => kernel.drive.forget());
  }

  /** Raises a variable's activity. */
  bump(variable: number): void {
    const known = Math.abs(this.state.knownLiteral(variable));
    this.state.use(({ kernel, variables }) => kernel.drive.bump(variables.toKernel(known)));
  }

  /** Lets all activities fade by the `decay` option. */
  decay(): void {
    this.state.use(({ kernel }) => kernel.drive.decay());
  }

  private step<Result>(action: (session: Session) => Result): Result {
    const { state, listeners } = this;
    state.requireIdle('Driving by hand');
    return state.use((session) => {
      const { observe, drive } = session.kernel;
      if (!state.isDrivenByHand) {
        session.kernel.begin([]);
        drive.backjump(0);
        state.driveByHand(true);
        this.isRefuted = false;
      }
      session.expose();
      observe.take();
      observe.kinds(listeners.kernelKinds());
      const result = action(session);
      for (const event of observe.take()) listeners.relay(event, session, new Control(state));
      return result;
    });
  }

  /** The selectors of the removable constraints are decided on the way, at levels that the caller never sees. */
  private propagateFully(session: Session): boolean {
    const { inspect, drive } = session.kernel;
    for (const selector of session.selectors().slice(inspect.level())) {
      this.isRefuted ||= !drive.propagate() || inspect.value(selector) < 0;
      if (this.isRefuted) return false;
      drive.decide(selector);
    }
    const holds = drive.propagate();
    this.isRefuted ||= !holds && inspect.level() <= session.hiddenLevels;
    return holds;
  }

  private analysisOf(session: Session): Analysis | undefined {
    const { inspect, drive } = session.kernel;
    if (this.isRefuted) return undefined;
    if (!inspect.conflict())
      throw new Error('There is no conflict to analyse. propagate() returns false when there is one.');
    const analysis = drive.analyze();
    return analysis && session.shownAnalysis(analysis);
  }
}
