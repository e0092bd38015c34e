import { Counter } from '../../engine/state/statistics';
import type { Link } from './link';

const SLOTS = {
  conflicts: Counter.Conflicts,
  decisions: Counter.Decisions,
  propagations: Counter.Propagations,
  /** Work, in estimated cache misses. */
  ticks: Counter.Ticks,
  restarts: Counter.Restarts,
  blockedRestarts: Counter.BlockedRestarts,
  /** Decision levels that restarts have kept. */
  reusedLevels: Counter.ReusedLevels,
  modeSwitches: Counter.ModeSwitches,
  rephasings: Counter.Rephasings,
  reductions: Counter.Reductions,
  forgottenClauses: Counter.ForgottenClauses,
  /** In all clauses ever learnt, after minimisation and shrinking. */
  learntLiterals: Counter.LearntLiterals,
  minimizedLiterals: Counter.MinimizedLiterals,
  shrunkLiterals: Counter.ShrunkLiterals,
  bumpedReasons: Counter.BumpedReasons,
  chronologicalBacktracks: Counter.ChronologicalBacktracks,
  /** 1 if a trivial assignment was a model. */
  trivialAssignments: Counter.TrivialAssignments,
  walks: Counter.Walks,
  flips: Counter.Flips,
  simplifications: Counter.Simplifications,
  eliminatedVariables: Counter.EliminatedVariables,
  /** The eliminations that used a gate. */
  gateEliminations: Counter.GateEliminations,
  /** Eliminated or substituted variables that a later clause or assumption brought back. */
  restoredVariables: Counter.RestoredVariables,
  subsumedClauses: Counter.SubsumedClauses,
  strengthenedClauses: Counter.StrengthenedClauses,
  vivifiedClauses: Counter.VivifiedClauses,
  substitutedVariables: Counter.SubstitutedVariables,
  congruentGates: Counter.CongruentGates,
  failedLiterals: Counter.FailedLiterals,
  addedVariables: Counter.AddedVariables,
  /** Variables that SAT sweeping has fixed or merged. */
  sweptVariables: Counter.SweptVariables,
  /** The eliminations that used a mined definition. */
  minedDefinitions: Counter.MinedDefinitions,
  /** The units, equivalences and contradictions that sums of XOR constraints gave. */
  xorConsequences: Counter.XorConsequences,
  /** The values and conflicts that such sums gave during the search. */
  xorPropagations: Counter.XorPropagations,
  /** Models that information-set decoding found among the solutions of the XORs. */
  decodedModels: Counter.DecodedModels,
  enumeratedCases: Counter.EnumeratedCases,
  /** Learnt clauses taken in from other threads. */
  importedClauses: Counter.ImportedClauses,
  /** This and the next eight describe the present moment. */
  learntClauses: Counter.LearntClauses,
  learntBytes: Counter.LearntBytes,
  irredundantClauses: Counter.IrredundantClauses,
  fastLbd: Counter.FastLbd,
  slowLbd: Counter.SlowLbd,
  trailSize: Counter.TrailSize,
  remainingVariables: Counter.RemainingVariables,
  level: Counter.Level,
  /** 1 in stable mode, 0 in focused mode. */
  stable: Counter.Stable,
  searchSeconds: Counter.SearchSeconds,
  simplifySeconds: Counter.SimplifySeconds,
  localSearchSeconds: Counter.LocalSearchSeconds,
};

export type Statistics = { [Name in keyof typeof SLOTS]: number };

export function readStatistics({ engine, instance }: Link): Statistics {
  const values = instance.floats(engine.statistics(), Counter.Count);
  return Object.fromEntries(Object.entries(SLOTS).map(([name, slot]) => [name, values[slot]])) as Statistics;
}

export function readTicks({ engine, instance }: Link): number {
  return instance.floats(engine.statistics(), Counter.Count)[Counter.Ticks];
}
