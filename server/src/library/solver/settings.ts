import { checkOptions, resolveOptions, type SolverOptions } from '../../solver/options/resolve';
import type { OptionValues } from '../../solver/options/table';
import type { Inspection } from './inspection';

/** Returns the literal to decide next, which must have no value yet, or undefined to leave it to the solver. */
export type BranchingFunction = (inspect: Inspection) => number | undefined;

/** What a restart policy is told after each conflict. */
export interface RestartContext {
  /** Conflicts since the last restart, or since this call of `solve` began. */
  conflicts: number;
  /** The LBD (glue) of the clause that was just learnt. */
  lbd: number;
}

/** Returns true to restart before the next decision. */
export type RestartPolicy = (context: RestartContext, inspect: Inspection) => boolean;

export type SolverSettings = Omit<SolverOptions, 'branching' | 'restarts'> & {
  branching?: OptionValues['branching'] | BranchingFunction;
  restarts?: OptionValues['restarts'] | RestartPolicy;
};

/** Both would make decisions without asking the function. */
const UNDER_OWN_BRANCHING: SolverOptions = { trivialPhases: false, trailReuse: false };

/** The options that a caller has set so far. */
export class Settings {
  readonly values: OptionValues;

  private constructor(
    private readonly chosen: SolverOptions,
    readonly choose?: BranchingFunction,
    readonly shouldRestart?: RestartPolicy,
  ) {
    this.values = resolveOptions({
      ...(choose && UNDER_OWN_BRANCHING),
      ...chosen,
      ...(shouldRestart && { restarts: 'none' }),
    });
  }

  static of(settings: SolverSettings): Settings {
    return new Settings({}).with(settings);
  }

  with(changes: SolverSettings): Settings {
    const [branching, restarts] = [changes?.branching, changes?.restarts];
    const hasFunction = typeof branching === 'function' || typeof restarts === 'function';
    const plain = hasFunction
      ? { ...changes, branching: unlessFunction(branching), restarts: unlessFunction(restarts) }
      : changes;
    return new Settings(
      { ...this.chosen, ...checkOptions(plain) },
      functionAfter(this.choose, branching),
      functionAfter(this.shouldRestart, restarts),
    );
  }
}

function unlessFunction(value: unknown): unknown {
  return typeof value === 'function' ? undefined : value;
}

/** A function stays until its option is set again, to another function or to a built-in choice. */
function functionAfter<Own>(before: Own | undefined, change: Own | string | undefined): Own | undefined {
  return typeof change === 'string' ? undefined : (change ?? before);
}
