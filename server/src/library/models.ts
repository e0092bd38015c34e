/** What the models of a formula are. */
import { parseAssignment } from '../dimacs/assignment';
import type { Formula } from '../dimacs/formula';
import type { Status } from '../protocol/run';
import type { Backbone } from '../reasoning/models/backbone';
import { violatedConstraints } from '../reasoning/models/check-assignment';
import { modelLiterals } from '../reasoning/export/model';
import { shownVariables } from '../reasoning/models/lister';
import type { Literals } from './solver/arguments';
import { runTask, type Task } from '../solver/task';
import { limitOf, type ListOptions } from './conflicts';
import { blocking, yielding } from './forms';
import { literalsIn, open, type QuestionOptions } from './question';
import { numbersOf, subjectOf, type Source } from './source';

export interface ModelList {
  status: Status;
  models: number[][];
  /** There is no other model. */
  isComplete: boolean;
}

/** A formula may have more models than any memory holds. */
const DEFAULT_MODEL_LIMIT = 1000;

function* models(source: Source, options: ListOptions = {}): Task<ModelList> {
  const { formula, reasoner } = yield* open(source, options, ['limit']);
  const shown = shownVariables(formula);
  const found: number[][] = [];
  const { status, isComplete } = yield* reasoner.models({
    limit: limitOf(options, DEFAULT_MODEL_LIMIT),
    onModel: (model) => found.push(Array.from(modelLiterals(model, shown))),
  });
  return { status, models: found, isComplete };
}

function* backbone(source: Source, options: QuestionOptions = {}): Task<Backbone> {
  const { reasoner } = yield* open(source, options);
  return yield* reasoner.backbone();
}

/** Up to `limit` models (default 1,000), over the projection set if the file has one. */
export const listModels = blocking(models);
export const listModelsAsync = yielding(models);
/** The literals that are true in every model. */
export const findBackbone = blocking(backbone);
export const findBackboneAsync = yielding(backbone);

/** The constraints that an assignment, whole or partial, violates. It is literals, or text such as a solver's output. */
export function checkAssignment(
  source: Source,
  assignment: Literals | string,
): { violated: number[]; isTotal: boolean } {
  const subject = subjectOf(source);
  const { formula } = subject;
  const literals =
    typeof assignment === 'string' ? literalsOfAnswer(formula, assignment) : literalsIn(formula, assignment);
  const given = new Set(literals);
  const clash = literals.find((literal) => given.has(-literal));
  if (clash) throw new RangeError(`Variable ${Math.abs(clash)} is given as both true and false.`);
  const violated = numbersOf(subject, runTask(violatedConstraints(formula, literals)));
  return { violated, isTotal: given.size === formula.variableCount };
}

export function literalsOfAnswer(formula: Formula, text: string): number[] {
  const read = parseAssignment(text, formula);
  if (read.error !== undefined) throw new RangeError(read.error);
  if (read.status && read.status !== 'sat')
    throw new RangeError(`This answer has no values to check: its status is '${read.status}'.`);
  return read.literals;
}
