/** How many models a formula has, each variable's share of them, and random ones. */
import { freshSeed, type Obstacle } from '../reasoning/counting/counter';
import { plainReport, reportOf, type CountReport, type ModelCount } from '../reasoning/counting/report';
import { modelLiterals } from '../reasoning/export/model';
import { shownVariables } from '../reasoning/models/lister';
import type { Reasoner } from '../reasoning/reasoner';
import { Budget, runTask, type Limits, type Task } from '../solver/task';
import { blocking, yielding } from './forms';
import { literalsIn, open, type QuestionOptions } from './question';
import { checkInteger, checkKeys, checkLimits, type Literals } from './solver/arguments';
import type { Source } from './source';

export interface CountOptions extends QuestionOptions {
  /** Has a separate checker confirm the count. */
  check?: boolean;
  /** Gets the share of the search space that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** The limits matter only where the trace can't answer, as for an assumption outside the projection set. */
export interface PinOptions extends Limits {
  /** In addition to those that it was compiled under. */
  assumptions?: Literals | string;
}

/** A counted formula. Its kept trace answers under any assumptions, with no new search. */
export interface Compiled {
  /** The count under the assumptions that it was compiled under. */
  readonly total: CountReport;
  count(options?: PinOptions): CountReport;
  /** For each counted variable, the share of the models in which it is true. Empty if there is no model. */
  shares(options?: PinOptions): Map<number, number>;
  /** Independent random models, each as likely as its weight. Empty if there is no model. */
  randomModels(count: number, options?: PinOptions & { seed?: number }): number[][];
}

const PIN_KEYS = ['assumptions', 'timeLimit', 'conflictLimit', 'signal'];

function* plainCount(source: Source, options: QuestionOptions = {}): Task<ModelCount> {
  const { formula, reasoner } = yield* open(source, options);
  return plainReport(formula, yield* reasoner.counter.count({ isPlain: true }));
}

function* countWith(
  source: Source,
  options: CountOptions,
  keepsTrace: boolean,
): Task<[CountReport, Reasoner]> {
  const { formula, reasoner } = yield* open(source, options, ['check', 'onProgress']);
  const { check: checks, onProgress } = options;
  return [reportOf(formula, yield* reasoner.counter.count({ checks, onProgress, keepsTrace })), reasoner];
}

function* fullCount(source: Source, options: CountOptions = {}): Task<CountReport> {
  return (yield* countWith(source, options, false))[0];
}

function* compiled(source: Source, options: CountOptions = {}): Task<Compiled> {
  const [total, reasoner] = yield* countWith(source, options, true);
  const { formula } = reasoner;
  const shown = shownVariables(formula);
  const under = (
    pins: PinOptions = {},
    ownKeys: string[] = [],
  ): [Reasoner, { budget: Budget; keepsTrace: true }] => {
    checkKeys(pins, [...PIN_KEYS, ...ownKeys]);
    checkLimits(pins);
    const assumptions = [
      ...new Set([...reasoner.assumptions, ...literalsIn(formula, pins.assumptions ?? [])]),
    ];
    const budget = new Budget(pins);
    // A count that did not finish within its limits must not start again without any.
    if (!total.isExact) budget.stop();
    return [reasoner.withAssumptions({ assumptions }), { budget, keepsTrace: true }];
  };
  return {
    total,
    count(pins) {
      const [{ counter }, request] = under(pins);
      return reportOf(formula, runTask(counter.count(request)));
    },
    shares(pins) {
      const [{ counter }, request] = under(pins);
      const shares = runTask(counter.shares(request));
      if (shares instanceof Float64Array)
        return new Map(Array.from(shown, (variable) => [variable, shares[variable]]));
      refuse(shares);
      return new Map();
    },
    randomModels(count, pins) {
      const [{ counter }, request] = under(pins, ['seed']);
      const limit = checkInteger(count, 'The number of models', 0, 2 ** 31 - 1);
      const seed = checkInteger(pins?.seed ?? freshSeed(), 'seed', 0, 2 ** 31 - 1);
      const models: number[][] = [];
      refuse(
        runTask(
          counter.sample({
            ...request,
            limit,
            seed,
            onModel: (model) => models.push([...modelLiterals(model, shown)]),
          }),
        ),
      );
      return models;
    },
  };
}

function refuse(obstacle?: Obstacle): void {
  if (obstacle && obstacle.cause !== 'no-model') throw new RangeError(obstacle.message);
}

/** The number of models, over the projection set if the file has one. It leaves out weights. */
export const countModels = blocking(plainCount);
export const countModelsAsync = yielding(plainCount);
/** The count that the file asks for: over its projection set, with its weights and its factor. */
export const count = blocking(fullCount);
export const countAsync = yielding(fullCount);
/** Counts once, and keeps the trace for further questions. */
export const compile = blocking(compiled);
export const compileAsync = yielding(compiled);
