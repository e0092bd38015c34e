/** MaxSAT: the cheapest model, where each soft clause that is false costs its weight. */
import type { Formula } from '../dimacs/formula';
import type { Status } from '../protocol/run';
import { modelLiterals } from '../reasoning/export/model';
import { accountFor } from '../reasoning/optimising/account';
import type { Bounds } from '../reasoning/optimising/optimum';
import { writeCost } from '../reasoning/optimising/soft-clauses';
import { accountAsData, accountAsText, type AccountData } from '../reasoning/optimising/telling';
import type { Task } from '../solver/task';
import { blocking, yielding } from './forms';
import { open, type Opened, type QuestionOptions } from './question';
import { checkFunction } from './solver/arguments';
import { Solver } from './solver/solver';
import { numbersOf, type Source } from './source';

/** Exact: a bigint, or in a file with decimal weights a text such as '0.4'. */
export type Cost = bigint | string;

export interface OptimizeOptions extends QuestionOptions {
  /** Has a proof checked that no model is cheaper or, for 'unsat', that there is none. */
  check?: boolean;
  /** Called for the first model, and whenever a bound has moved. */
  onProgress?: (bounds: { cost: Cost; lowerBound: Cost }) => void;
}

export interface Optimum {
  /** 'unsat' says that the hard constraints clash. Only 'sat' has a model and costs. */
  status: Status;
  cost?: Cost;
  /** No model costs less. */
  lowerBound?: Cost;
  /** False if a limit ended the search first. The model is then the best so far. */
  isOptimal: boolean;
  model?: number[];
  /** The soft clauses that the model leaves false: their places in the file, from 1, or their ids in a solver. */
  givenUp?: number[];
  /** With `check`, that the proof has passed. The model and its cost are always checked. */
  isChecked: boolean;
}

export type CostExplanation = AccountData<Cost>;

/** What a solver's last call of `optimize` rested on, and what it found. */
interface LastOptimum {
  ids: number[];
  assumptions: readonly number[];
  model: Int8Array;
  lowerBound: bigint;
}

/** The next optimum is sought from the last, which a few more constraints often change but little. */
const lastOptima = new WeakMap<Solver, LastOptimum>();

/** A solver has no negative weights, so more constraints or assumptions never make a model cheaper. */
function boundFrom(last: LastOptimum, ids: number[], assumptions: readonly number[]): bigint | undefined {
  const [held, assumed] = [new Set(ids), new Set(assumptions)];
  const isStill = last.ids.every((id) => held.has(id)) && last.assumptions.every((each) => assumed.has(each));
  return isStill ? last.lowerBound : undefined;
}

function exact(formula: Formula, cost: bigint): Cost {
  return formula.clauseWeights?.decimals ? writeCost(formula, cost) : cost;
}

function* optimum(source: Source, options: OptimizeOptions = {}): Task<Optimum> {
  const subject = yield* open(source, options, ['check', 'onProgress']);
  const { check = false, onProgress } = options;
  if (onProgress !== undefined) checkFunction(onProgress, 'onProgress');
  const solver = source instanceof Solver ? source : undefined;
  const last = solver && lastOptima.get(solver);
  const reasoner = last ? subject.reasoner.withAssumptions({}, last.model) : subject.reasoner;
  const { assumptions } = reasoner;
  const ids = solver
    ? Array.from({ length: reasoner.whole.constraintCount }, (_, index) => subject.numberOf(index))
    : [];
  const costsOf = ({ cost, lowerBound }: Bounds): { cost: Cost; lowerBound: Cost } => ({
    cost: exact(reasoner.whole, cost),
    lowerBound: exact(reasoner.whole, lowerBound),
  });
  const found = yield* reasoner.optimum({
    keepProof: check,
    lowerBound: last && boundFrom(last, ids, assumptions),
    onProgress: (bounds) => onProgress?.(costsOf(bounds)),
  });
  const { status } = found;
  if (status !== 'sat')
    return {
      status,
      isOptimal: false,
      isChecked: check && status === 'unsat' && (yield* reasoner.check()).isChecked,
    };
  if (solver) lastOptima.set(solver, { ids, assumptions, model: found.model, lowerBound: found.lowerBound });
  return {
    status,
    ...costsOf(found),
    isOptimal: found.isOptimal,
    model: Array.from(modelLiterals(found.model)),
    givenUp: numbersOf(subject, found.givenUp),
    isChecked: check && (yield* reasoner.checkOptimum()).isChecked,
  };
}

/** Nothing if there is no model, which is explained as for CNF. */
export function* explainCost(
  { reasoner, numberOf }: Opened,
  literal?: number,
): Task<(CostExplanation & { text: string }) | undefined> {
  const { whole } = reasoner;
  const best = yield* reasoner.optimum({ keepProof: false });
  if (best.status !== 'sat') return undefined;
  const account = yield* accountFor(reasoner, best, { insistence: literal ? { literal } : undefined });
  const data = accountAsData(account, {
    cost: (cost) => exact(whole, cost),
    numberOf: (index) => numberOf(index),
  });
  return { ...data, text: accountAsText(whole, account).join('\n') };
}

/** The model whose false soft clauses weigh least. With a limit or a signal, the best one found by then. */
export const optimize = blocking(optimum);
export const optimizeAsync = yielding(optimum);
