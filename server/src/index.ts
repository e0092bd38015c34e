/** The library. It does no I/O, so it runs in Node and in browsers alike. docs/library.md is its manual. */

export { ConstraintKind, type Formula } from './dimacs/formula';
export { parse, Parser, type ParseOptions, type ParseResult } from './dimacs/parse';
export type { Refusal } from './dimacs/parse-result';
export type { Fix, Problem, ProblemCode } from './dimacs/problem';

export { BranchingGuide, type GuideOptions } from './solver/guide/branching-guide';
export type { Status } from './solver/kernel/kernel';
export type { Statistics } from './solver/kernel/statistics';
export type { SolveResult, StopReason } from './solver/library/answer';
export type { Literals } from './solver/library/arguments';
export type { AddOptions } from './solver/library/constraint-set';
export type { EventName, Listener, SearchControl, SolverEvents } from './solver/library/events';
export type { HandDriver } from './solver/library/hand-driver';
export type { Activity, ClauseInfo, Inspection } from './solver/library/inspection';
export type { BranchingFunction, SolverSettings } from './solver/library/settings';
export { Solver, type SharedLimits, type SolveOptions, type SolverSetup } from './solver/library/solver';
export type { Constraint, ConstraintType } from './solver/library/state/constraint-store';
export type { Analysis } from './solver/library/state/session';
export type { PresetName } from './solver/options/presets';
export { OptionError, type SolverOptions } from './solver/options/resolve';
export type { OptionValues } from './solver/options/table';
export type { Limits } from './solver/task';
export { MemoryLimitError } from './solver/webassembly';

export {
  explain,
  explainAsync,
  findCores,
  findCoresAsync,
  findRepairs,
  findRepairsAsync,
} from './api/conflicts';
export type {
  Core,
  CoreOptions,
  ExplainOptions,
  Explanation,
  ListOptions,
  Repair,
  Selection,
} from './api/conflicts';
export {
  checkAssignment,
  countModels,
  countModelsAsync,
  findBackbone,
  findBackboneAsync,
  listModels,
  listModelsAsync,
  type ModelList,
} from './api/models';
export { certify, certifyAsync, toDimacs, verifyProof, verifyProofAsync } from './api/proofs';
export type { Certificate, CertifyOptions, Verification } from './api/proofs';
export type { QuestionOptions } from './api/question';
export type { Source } from './api/source';
export type { CoreUnit } from './protocol/run';
export type { JsonStep as ExplanationStep } from './reasoning/explaining/json';
export type { Backbone } from './reasoning/models/backbone';
export type { ModelCount } from './reasoning/counting/count';
