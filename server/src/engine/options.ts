import { newFloats, type FloatArray } from '../portable/arrays';

/** The slots of the options. Their names, ranges and defaults are in solver/options/table.ts. */
export enum Option {
  Seed,
  Mode,
  ModeInterval,
  Branching,
  Decay,
  ActivityQueue,
  HeapArity,
  Ties,
  InitialPhase,
  PhaseSaving,
  TargetPhases,
  TrivialPhases,
  Rephasing,
  RephaseInterval,
  LocalSearch,
  LocalSearchEffort,
  Restarts,
  RestartInterval,
  RestartGrowth,
  RestartDelay,
  RestartMargin,
  RestartLbdTest,
  RestartBlocking,
  RestartBlockingWindow,
  StableRestartInterval,
  TrailReuse,
  Learning,
  Minimization,
  Shrinking,
  ReasonBumping,
  Chronological,
  ChronologicalLevels,
  Forgetting,
  ForgetInterval,
  ForgetFraction,
  MaxLearntClauses,
  MaxLearntKilobytes,
  Simplification,
  SimplifyInterval,
  Elimination,
  EliminationEffort,
  Gates,
  Subsumption,
  Vivification,
  VivificationEffort,
  Equivalences,
  Congruence,
  Probing,
  Sweeping,
  Definitions,
  VariableAddition,
  Gauss,
  Enumeration,
  Count,
}

// Each list of choices is in the order of its option's `choices` in the table.

export enum Mode {
  Alternate,
  Focused,
  Stable,
}

export enum Branching {
  Auto,
  MoveToFront,
  Vsids,
  VsidsByLiteral,
  Ordered,
}

export enum QueueKind {
  Heap,
  LazyHeap,
  Fibonacci,
  Beap,
  Scan,
}

export enum Ties {
  Index,
  Random,
}

export enum RestartPolicy {
  Auto,
  Lbd,
  Constant,
  Geometric,
  Luby,
  None,
}

export enum Learning {
  FirstUip,
  Decisions,
}

export enum Minimization {
  None,
  Local,
  Recursive,
}

export enum Forgetting {
  Tiers,
  Halving,
  Fixed,
  Memory,
}

export class Options {
  readonly values: FloatArray = newFloats(Option.Count);

  /** @inline */
  real(option: Option): f64 {
    return this.values[option];
  }

  /** @inline */
  integer(option: Option): i32 {
    return this.values[option] as i32;
  }

  /** @inline */
  isOn(option: Option): boolean {
    return this.values[option] !== 0;
  }
}
