import { checkInteger, checkKeys, checkLiteral, checkLiterals, type Literals } from '../solver/arguments';
import type { Solver } from '../solver/solver';
import { shown } from '../../solver/shown';
import { NogoodStore } from './nogood-store';

export interface GuideOptions {
  /** The most nogoods that are kept. Past it, the oldest goes. Default: 10,000. */
  capacity?: number;
  /** A value this close to 0 or 1 counts as whole. Default: 1e-6. */
  tolerance?: number;
}

/**
 * Lends a solver's activities, and a store of nogoods, to a branch and bound of the caller's. A branch may
 * fail on its bound alone, so nogoods never become constraints of the solver unless the caller adds them.
 */
export class BranchingGuide {
  private readonly store: NogoodStore;
  private readonly tolerance: number;
  private readonly stack: number[] = [];
  private readonly decided = new Set<number>();

  constructor(
    private readonly solver: Solver,
    options: GuideOptions = {},
  ) {
    checkKeys(options, ['capacity', 'tolerance']);
    const { capacity = 10_000, tolerance = 1e-6 } = options;
    if (!(typeof tolerance === 'number' && tolerance >= 0 && tolerance < 0.5)) {
      throw new RangeError(`tolerance must be at least 0 and below 0.5, not ${shown(tolerance)}.`);
    }
    this.store = new NogoodStore(checkInteger(capacity, 'capacity', 1));
    this.tolerance = tolerance;
  }

  /** The most active variable whose value is not 0 or 1, the lowest among equals. `values[0]` is that of variable 1. */
  pickVariable(values: ArrayLike<number>): number | undefined {
    let best: number | undefined;
    let bestActivity = -1;
    this.solver.declareVariables(values.length);
    for (let variable = 1; variable <= values.length; variable++) {
      const value = values[variable - 1];
      if (!Number.isFinite(value))
        throw new TypeError(`The value of variable ${variable} must be a number, not ${shown(value)}.`);
      if (value <= this.tolerance || value >= 1 - this.tolerance) continue;
      const activity = this.solver.inspect.activity(variable);
      if (activity > bestActivity) [best, bestActivity] = [variable, activity];
    }
    return best;
  }

  push(decision: number): void {
    const variable = Math.abs(checkLiteral(decision));
    if (this.decided.has(variable) || this.decided.has(-variable))
      throw new Error(`Variable ${variable} is decided already.`);
    this.stack.push(decision);
    this.decided.add(decision);
  }

  pop(): number {
    const decision = this.stack.pop();
    if (decision === undefined) throw new Error('There is no decision to pop.');
    this.decided.delete(decision);
    return decision;
  }

  decisions(): number[] {
    return [...this.stack];
  }

  /**
   * Learns that the decisions, by default the pushed ones, can't all be made. Returns the clause that says so,
   * shortened by the stored nogoods, and bumps its variables.
   */
  recordInfeasible(decisions: Literals = this.stack): number[] {
    const distinct = new Set(checkLiterals(decisions));
    const twice = [...distinct].find((decision) => distinct.has(-decision));
    if (twice !== undefined) throw new Error(`The decisions hold both ${twice} and ${-twice}.`);
    const clause = clauseAgainst(this.store.add([...distinct]));
    for (const literal of clause) {
      this.solver.declareVariables(Math.abs(literal));
      this.solver.drive.bump(Math.abs(literal));
    }
    this.solver.drive.decay();
    return clause;
  }

  /** The clause of a stored nogood that the pushed decisions violate, if there is one. */
  violatedNogood(): number[] | undefined {
    const nogood = this.store.findWithin(this.decided);
    return nogood && clauseAgainst(nogood);
  }

  /** The stored nogoods as clauses, the oldest first. */
  nogoods(): number[][] {
    return this.store.list().map(clauseAgainst);
  }

  /** Drops the nogoods that have not been recorded, violated or used since the last pruning. Returns how many. */
  pruneInactive(): number {
    return this.store.pruneInactive();
  }
}

function clauseAgainst(decisions: number[]): number[] {
  return decisions.map((decision) => -decision);
}
