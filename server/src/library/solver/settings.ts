import { checkOptions, resolveOptions, type SolverOptions } from '../../solver/options/resolve';
import type { OptionValues } from '../../solver/options/table';
import type { Inspection } from './inspection';

/** Returns the literal to decide next, which must have no value yet, or undefined to leave it to the solver. */
export type BranchingFunction = (inspect: Inspection) => number | undefined;

export type SolverSettings = Omit<SolverOptions, 'branching'> & {
  branching?: OptionValues['branching'] | BranchingFunction;
};

/** Both would make decisions without asking the function. */
const UNDER_OWN_BRANCHING: SolverOptions = { trivialPhases: false, trailReuse: false };

/** The options that a caller has set so far. */
export class Settings {
  readonly values: OptionValues;

  private constructor(
    private readonly chosen: SolverOptions,
    readonly choose?: BranchingFunction,
  ) {
    this.values = resolveOptions(choose ? { ...UNDER_OWN_BRANCHING, ...chosen } : chosen);
  }

  static of(settings: SolverSettings): Settings {
    return new Settings({}).with(settings);
  }

  with(changes: SolverSettings): Settings {
    const branching = changes?.branching;
    if (typeof branching === 'function')
      return new Settings(
        { ...this.chosen, ...checkOptions({ ...changes, branching: undefined }) },
        branching,
      );
    return new Settings(
      { ...this.chosen, ...checkOptions(changes) },
      branching === undefined ? this.choose : undefined,
    );
  }
}
