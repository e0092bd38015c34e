import { checkLiterals, type Literals } from './arguments';
import type { SearchControl } from './events';
import type { SolverState } from './state/solver-state';

/** Collects what listeners ask for. Whoever runs the search acts on it between two steps. */
export class Control implements SearchControl {
  suggestion?: number;
  isStopped = false;

  constructor(private readonly state: SolverState) {}

  readonly suggest = (literal: number): void => {
    this.suggestion = this.state.knownLiteral(literal);
  };

  readonly addClause = (literals: Literals): number => {
    return this.state.add('clause', checkLiterals(literals), 0, false);
  };

  readonly backtrack = (reason: Literals): number => {
    const clause = checkLiterals(reason).map((literal) => this.state.knownLiteral(literal));
    const notFalse = clause.find((literal) => this.state.session.valueOf(literal) >= 0);
    if (notFalse !== undefined)
      throw new Error(`The reason for a backtrack must be false now, but its literal ${notFalse} is not.`);
    return this.addClause(clause);
  };

  readonly stop = (): void => {
    this.isStopped = true;
  };
}
