/** The backbone: the literals that are true in every model. */
import type { Formula } from '../../dimacs/formula';
import { valueOf } from '../../solver/check-model';
import { toPlainCnf } from '../../solver/encoding/plain-cnf';
import type { Status } from '../../solver/kernel/kernel';
import type { Task } from '../../solver/task';
import { withClauses } from '../../propagation/extract';
import { Flips } from '../../propagation/flips';
import { indexOccurrences } from '../../propagation/occurrences';
import { toRules } from '../../propagation/rules';
import { aimAt, MANY_SHORT_SEARCHES, type Model, type Question } from '../question';
import { confirmUnsatisfiable } from '../solving/refutation';
import { WarmSolver } from '../solving/warm-solver';

export interface Backbone {
  /** Of the formula under the assumptions. Only a satisfiable one has a backbone. */
  status: Status;
  /** True in every model, in the order of their variables. */
  literals: number[];
  /** No other literal is. False if the budget ended first. */
  isComplete: boolean;
  /** A checked proof shows that no model makes one of them false. */
  isChecked: boolean;
}

export interface BackboneSettings extends Question {
  /** Called with each literal as it is found. */
  onLiteral?: (literal: number) => void;
}

export function* findBackbone(formula: Formula, settings: BackboneSettings = {}): Task<Backbone> {
  const { assumptions = [], budget } = settings;
  const solver = new WarmSolver(formula, settings);
  for (const literal of assumptions) solver.kernel.addClause([literal]);
  const first = yield* solver.solve([], budget);
  const backbone: Backbone = { status: first.status, literals: [], isComplete: false, isChecked: false };
  if (first.status !== 'sat') return { ...backbone, isComplete: first.status === 'unsat' };
  solver.kernel.setOptions({ ...MANY_SHORT_SEARCHES, ...settings.options });
  backbone.isComplete = yield* testCandidates(formula, solver, first.model, {
    ...settings,
    onLiteral(literal) {
      backbone.literals.push(literal);
      settings.onLiteral?.(literal);
    },
  });
  const someIsFalse = backbone.literals.map((literal) => -literal);
  backbone.isChecked = yield* confirmUnsatisfiable(
    withClauses(toPlainCnf(formula, assumptions), [someIsFalse]),
    settings,
  );
  return backbone;
}

/** For each literal of the first model, looks for a model without it. Each one found clears many other literals too. */
function* testCandidates(
  formula: Formula,
  solver: WarmSolver,
  first: Model,
  settings: BackboneSettings,
): Task<boolean> {
  const rules = yield* toRules(formula);
  const occurrences = yield* indexOccurrences(rules);
  const assumed = new Set(settings.assumptions);
  let candidates = Array.from(first, (value, variable) => value * variable)
    .slice(1)
    .reverse();
  function sift(model: Model): void {
    const flips = new Flips(rules, occurrences, model);
    candidates = candidates.filter(
      (literal) => valueOf(model, literal) > 0 && (assumed.has(literal) || !flips.allows(literal)),
    );
    aimAt(
      solver.kernel,
      candidates.map((literal) => -literal),
    );
  }
  sift(first);
  for (let literal = candidates.pop(); literal !== undefined; literal = candidates.pop()) {
    const solution = yield* solver.solve([-literal], settings.budget);
    if (solution.status === 'unknown') return false;
    if (solution.status === 'sat') sift(solution.model);
    else {
      solver.kernel.addClause([literal]);
      settings.onLiteral?.(literal);
    }
    yield;
  }
  return true;
}
