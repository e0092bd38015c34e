import { newFloats, type FloatArray } from '../../portable/arrays';

/** The slots of the statistics. solver/kernel/statistics.ts names and describes them. */
export enum Counter {
  Conflicts,
  Decisions,
  Propagations,
  Ticks,
  InterludeTicks,
  Restarts,
  BlockedRestarts,
  ReusedLevels,
  ModeSwitches,
  Rephasings,
  Reductions,
  ForgottenClauses,
  LearntLiterals,
  MinimizedLiterals,
  ShrunkLiterals,
  BumpedReasons,
  ChronologicalBacktracks,
  TrivialAssignments,
  Walks,
  Flips,
  Simplifications,
  EliminatedVariables,
  GateEliminations,
  RestoredVariables,
  SubsumedClauses,
  StrengthenedClauses,
  VivifiedClauses,
  SubstitutedVariables,
  CongruentGates,
  FailedLiterals,
  AddedVariables,
  SweptVariables,
  MinedDefinitions,
  XorConsequences,
  XorPropagations,
  DecodedModels,
  EnumeratedCases,
  ImportedClauses,
  TotalSeconds,
  SimplifySeconds,
  LocalSearchSeconds,
  // The rest are filled in when the host asks.
  SearchSeconds,
  LearntClauses,
  LearntBytes,
  IrredundantClauses,
  FastLbd,
  SlowLbd,
  TrailSize,
  RemainingVariables,
  Level,
  Stable,
  Count,
}

/** Floats, since a long run passes 2^31 propagations within minutes. */
export class Statistics {
  readonly values: FloatArray = newFloats(Counter.Count);

  /** @inline */
  get(counter: Counter): f64 {
    return this.values[counter];
  }

  /** @inline */
  set(counter: Counter, value: f64): void {
    this.values[counter] = value;
  }

  /** @inline */
  add(counter: Counter, amount: f64): void {
    this.values[counter] += amount;
  }

  /** @inline */
  count(counter: Counter): void {
    this.values[counter] += 1;
  }

  /** Charges work, in estimated cache misses. @inline */
  tick(ticks: i32): void {
    this.values[Counter.Ticks] += ticks as f64;
  }

  /** @inline */
  ticks(): f64 {
    return this.values[Counter.Ticks];
  }

  searchTicks(): f64 {
    return this.ticks() - this.get(Counter.InterludeTicks);
  }

  /** @inline */
  conflicts(): f64 {
    return this.values[Counter.Conflicts];
  }

  /** The count of conflicts as a learnt clause's tag. @inline */
  conflictNumber(): i32 {
    return Math.min(this.conflicts(), 2147483647) as i32;
  }
}
