/** Models as evidence. Each is evaluated against the constraints as they are written. */
import { parseAssignment, type Assignment, type GivenModel } from '../../dimacs/assignment';
import { describeConstraint, describeLiteral } from '../../dimacs/describe';
import { exactInJson } from '../../dimacs/exact-numbers';
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../../dimacs/formula';
import { counted, withCommas } from '../../dimacs/text';
import { evaluateConstraint, valueOf } from '../../solver/check-model';
import { NO_PROOF } from '../../solver/proof/result';
import type { Task } from '../../solver/task';
import {
  givenUpBy,
  hardPart,
  isSameCost,
  softClausesOf,
  totalWeight,
  writeCost,
} from '../optimising/soft-clauses';
import { isPauseDue } from '../../solver/pacing';
import { formulaOfQuery } from '../solving/queries';
import { checkRefutation, solveFormula } from '../solving/refutation';
import { joined, notChecked, type EvidenceKind, type EvidenceSettings, type Finding } from './finding';

export const MODELS: EvidenceKind = { formats: ['model'], recognises: () => true, check: verifyModels };

/** What a model has to satisfy: the whole formula, or one query of an incremental file. */
interface Target {
  formula: Formula;
  assumptions: readonly number[];
  /** Such as " of query 2". */
  scope: string;
}

interface Fault {
  /** 'open' if more values might mend it. */
  kind: 'wrong' | 'open' | 'stopped';
  /** Goes on from "The model". */
  text: string;
  constraint?: number;
}

const NO_VALUES =
  'The evidence says "satisfiable", but gives no values. MiniSat writes them only to a file, as in "minisat FILE RESULT".';
const STOPPED: Fault = { kind: 'stopped', text: 'was still being checked at the stop.' };

function* verifyModels(
  formula: Formula,
  chunks: readonly Uint8Array[],
  settings: EvidenceSettings,
): Task<Finding> {
  const refused = { verified: false, evidence: 'model' } as const;
  const assignment = parseAssignment(joined(chunks), formula);
  if (assignment.error !== undefined) return { ...refused, message: assignment.error };
  if (assignment.status === 'unsat') return { ...refused, message: NO_PROOF };
  if (assignment.status === 'unknown')
    return { ...refused, message: 'The evidence only says "unknown". It holds neither a model nor a proof.' };
  const { models } = assignment;
  const targets = targetsOf(hardPart(formula), settings.assumptions ?? []);
  const answered = new Set<Target>();
  let isCompleted = false;
  for (const [index, given] of models.entries()) {
    const judged = yield* judge(targets, given.literals, settings);
    // On the way, a solver may count a soft clause that it has not tried to keep and that holds all the same.
    const isLast = index === models.length - 1;
    const outcome = 'kind' in judged || !isLast ? judged : (faultOfCost(formula, given) ?? judged);
    if ('kind' in outcome) {
      const model = models.length > 1 ? index + 1 : undefined;
      const subject = model ? `Model ${withCommas(model)} of ${withCommas(models.length)}` : 'The model';
      const message = `${subject} ${outcome.text}`;
      if (outcome.kind === 'stopped') return notChecked(message, 'model');
      if (outcome.kind === 'open' && given.literals.length === 0 && !settings.complete)
        return { ...refused, message: NO_VALUES };
      return { ...refused, message, constraint: outcome.constraint, model };
    }
    answered.add(outcome.target);
    isCompleted ||= outcome.isCompleted;
    settings.onProgress?.((index + 1) / models.length);
  }
  const [target] = answered;
  const subject = models.length > 1 ? `Each of the ${counted(models.length, 'model')}` : 'The model';
  const opening = `${subject}${isCompleted ? ', completed by a search,' : ''}`;
  if (formula.clauseWeights) return withCost(formula, assignment, opening);
  const satisfied =
    answered.size > 1
      ? 'a query'
      : `the ${counted(target.formula.constraintCount, 'constraint')}${target.scope}`;
  return { verified: true, evidence: 'model', message: `${opening} satisfies ${satisfied}.` };
}

/** A soft clause that a partial model leaves open counts as false. */
function costOf(formula: Formula, { literals }: GivenModel): bigint {
  return totalWeight(formula, givenUpBy(formula, valuesOf(formula, literals)));
}

function faultOfCost(formula: Formula, model: GivenModel): Fault | undefined {
  if (!formula.clauseWeights || model.cost === undefined) return undefined;
  const cost = costOf(formula, model);
  if (isSameCost(model.cost, cost, formula.clauseWeights.decimals)) return undefined;
  return { kind: 'wrong', text: `costs ${writeCost(formula, cost)}, but is claimed to cost ${model.cost}.` };
}

function withCost(formula: Formula, { models, isOptimal }: Assignment, opening: string): Finding {
  const last = models[models.length - 1];
  const cost = writeCost(formula, costOf(formula, last));
  const hard = counted(formula.constraintCount - softClausesOf(formula).length, 'hard clause');
  const costs = `${models.length > 1 ? 'the last ' : ''}costs ${cost}${last.cost ? ', as claimed' : ''}`;
  const caveat = isOptimal ? " A model can't show that no other is cheaper: solve --check does that." : '';
  return {
    verified: true,
    evidence: 'model',
    cost: exactInJson(cost),
    message: `${opening} satisfies the ${hard}, and ${costs}.${caveat}`,
  };
}

function valuesOf({ variableCount }: Formula, literals: number[]): Int8Array {
  const values = new Int8Array(variableCount + 1);
  for (const literal of literals) values[Math.abs(literal)] = Math.sign(literal);
  return values;
}

function targetsOf(formula: Formula, assumptions: readonly number[]): Target[] {
  if (formula.queries.length === 0) return [{ formula, assumptions, scope: '' }];
  return formula.queries.map((query, index) => ({
    formula: formulaOfQuery(formula, index),
    assumptions: [...assumptions, ...query.assumptions],
    scope: ` of query ${index + 1}`,
  }));
}

/** A partial model passes if it leaves no constraint open, or on request if a search completes it. */
function* judge(
  targets: Target[],
  literals: number[],
  settings: EvidenceSettings,
): Task<Fault | { target: Target; isCompleted: boolean }> {
  const { formula } = targets[targets.length - 1];
  const values = valuesOf(formula, literals);
  const failing = yield* firstFailing(formula, values);
  const faults: Fault[] = [];
  for (const target of targets) {
    const fault = faultOf(target, values, failing);
    if (!fault) return { target, isCompleted: false };
    faults.push(fault);
  }
  if (settings.budget?.isSpent) return STOPPED;
  let shown = faults.find(({ kind }) => kind === 'open');
  if (shown && !settings.complete) {
    const advice = `To have a search supply the missing values, use ${settings.completeOption ?? 'the option complete'}.`;
    return { ...shown, text: `${shown.text}. ${advice}` };
  }
  for (const [index, target] of targets.entries()) {
    if (faults[index].kind !== 'open') continue;
    shown = yield* complete(target, literals, settings);
    if (!shown) return { target, isCompleted: true };
    if (shown === STOPPED) break;
  }
  return shown ?? faults[0];
}

/** The indices of the first constraint that is false and of the first that is open, or Infinity. */
function* firstFailing(formula: Formula, values: Int8Array): Task<{ wrong: number; open: number }> {
  let open = Infinity;
  for (let index = 0; index < formula.constraintCount; index++) {
    const value = evaluateConstraint(formula, index, values);
    if (value < 0) return { wrong: index, open };
    if (value === 0 && open === Infinity && !isTautology(formula, index)) open = index;
    if (isPauseDue(index)) yield;
  }
  yield;
  return { wrong: Infinity, open };
}

function isTautology(formula: Formula, index: number): boolean {
  const literals = new Set(literalsOf(formula, index));
  return (
    kindOf(formula, index) === ConstraintKind.Clause && [...literals].some((each) => literals.has(-each))
  );
}

function faultOf(
  { formula, assumptions }: Target,
  values: Int8Array,
  failing: { wrong: number; open: number },
): Fault | undefined {
  for (const kind of ['wrong', 'open'] as const) {
    const unmet = assumptions.find((literal) => valueOf(values, literal) === (kind === 'wrong' ? -1 : 0));
    if (unmet !== undefined)
      return {
        kind,
        text:
          `does not satisfy the assumption ${describeLiteral(formula, unmet)}` +
          (kind === 'wrong' ? '.' : ''),
      };
    const index = failing[kind];
    if (index >= formula.constraintCount) continue;
    const verb = kind === 'wrong' ? 'violates' : 'gives too few values to satisfy';
    const place = `constraint ${index + 1} on line ${formula.positions.startLines[index] + 1}`;
    return { kind, constraint: index + 1, text: `${verb} ${place}: ${describeConstraint(formula, index)}` };
  }
  return undefined;
}

/** Returns nothing if the literals are part of a model. */
function* complete(target: Target, literals: number[], settings: EvidenceSettings): Task<Fault | undefined> {
  const { budget, memoryMegabytes, proofMegabytes, options } = settings;
  const question = { budget, memoryMegabytes, proofMegabytes, options };
  const assumptions = literals.concat(target.assumptions);
  const solution = yield* solveFormula(target.formula, { ...question, assumptions, keepProof: true });
  if (solution.status === 'sat') return undefined;
  if (solution.status === 'unknown') return STOPPED;
  if (solution.refutation) yield* checkRefutation(solution.refutation, question);
  return {
    kind: 'wrong',
    text: 'cannot be completed: no values of the other variables satisfy the formula.',
  };
}
