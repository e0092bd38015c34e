/** The library. It does no I/O, so it runs in Node and in browsers alike. docs/library.md is its manual. */

export { ConstraintKind, type Formula } from './dimacs/formula';
export { parse, Parser, type ParseOptions, type ParseResult } from './dimacs/parse';
export type { Refusal } from './dimacs/parse-result';
export type { Fix, Problem, ProblemCode } from './dimacs/problem';

export { BranchingGuide, type GuideOptions } from './library/guide/branching-guide';
export type { Status } from './solver/kernel/kernel';
export type { Statistics } from './solver/kernel/statistics';
export type { SolveResult, StopReason } from './library/solver/answer';
export type { Literals } from './library/solver/arguments';
export type { AddOptions } from './library/solver/constraint-set';
export type { EventName, Listener, SearchControl, SolverEvents } from './library/solver/events';
export type { HandDriver } from './library/solver/hand-driver';
export type { Activity, ClauseInfo, Inspection } from './library/solver/inspection';
export type {
  BranchingFunction,
  RestartContext,
  RestartPolicy,
  SolverSettings,
} from './library/solver/settings';
export { Solver, type SharedLimits, type SolveOptions, type SolverSetup } from './library/solver/solver';
export type { Constraint, ConstraintType } from './library/solver/state/constraint-store';
export type { Analysis } from './library/solver/state/session';
export type { PresetName } from './solver/options/presets';
export { OptionError, type SolverOptions } from './solver/options/resolve';
export type { OptionValues } from './solver/options/table';
export type { Limits } from './solver/task';
export { MemoryLimitError } from './solver/webassembly';

export {
  explain,
  explainAsync,
  findChanges,
  findChangesAsync,
  findCores,
  findCoresAsync,
  findRepairs,
  findRepairsAsync,
} from './library/conflicts';
export type {
  Change,
  Core,
  CoreOptions,
  ExplainOptions,
  Explanation,
  ListOptions,
  Repair,
  Selection,
} from './library/conflicts';
export {
  checkAssignment,
  findBackbone,
  findBackboneAsync,
  listModels,
  listModelsAsync,
  type ModelList,
} from './library/models';
export { findConstraints, findConstraintsAsync, type FoundConstraint } from './library/constraints';
export { modelGrids, type ModelGrid } from './library/grids';
export { compile, compileAsync, count, countAsync, countModels, countModelsAsync } from './library/counts';
export type { Compiled, CountOptions, PinOptions } from './library/counts';
export { optimize, optimizeAsync, type Cost, type OptimizeOptions, type Optimum } from './library/optimum';
export { certify, certifyAsync, toDimacs, verifyProof, verifyProofAsync } from './library/proofs';
export type { Certificate, CertifyOptions, Verification } from './library/proofs';
export { verify, verifyAsync, type Finding, type VerifyOptions } from './library/evidence';
export type { QuestionOptions } from './library/question';
export type { Source } from './library/source';
export type { CoreUnit } from './protocol/run';
export type { JsonStep as ExplanationStep } from './reasoning/explaining/json';
export type { ReasonNode, ReasonTree } from './reasoning/reasons/telling/reason';
export type { SuspectReport as Suspect } from './reasoning/suspects/shared-helpers';
export type { Backbone } from './reasoning/models/backbone';
export type { CountReport, ModelCount } from './reasoning/counting/report';
