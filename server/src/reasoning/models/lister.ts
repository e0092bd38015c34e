/** Model enumeration (AllSAT), over the projection set if there is one. */
import type { Formula } from '../../dimacs/formula';
import { firstUnsatisfied } from '../../solver/check-model';
import type { Budget, Task } from '../../solver/task';
import { isPauseDue } from '../../solver/pacing';
import { Propagator } from '../../propagation/propagator';
import type { Model, Question } from '../question';
import { WarmSolver } from '../solving/warm-solver';

/** `unsat` says that there is no further model. */
export type NextModel = { status: 'sat'; model: Model } | { status: 'unsat' | 'unknown' };

/** The variables that tell one model from another, in order: the projection set, or else all. */
export function shownVariables(formula: Formula): Int32Array {
  if (!formula.projection) return new Int32Array(formula.variableCount).map((_, index) => index + 1);
  return Int32Array.from(new Set(formula.projection)).sort();
}

interface Choice {
  /** The index in `shown` of its variable, and the length of the trail before it. */
  position: number;
  trailLength: number;
  isFlipped: boolean;
}

/**
 * Gives each model once. With a projection set, any two differ within that set. It walks the tree of choices
 * depth first and adds no blocking clauses, so the millionth model costs no more than the second.
 */
export class ModelLister {
  private readonly solver: WarmSolver;
  private readonly shown: Int32Array;
  private readonly choices: Choice[] = [];
  /** The assumptions, then the literal of each choice. */
  private readonly literals: number[];
  private propagator?: Propagator;
  /** Whether the choices lead all the way to the latest model. */
  private hasDescended = false;

  /** `latest` is a model that counts as given already. */
  constructor(
    private readonly formula: Formula,
    question: Question = {},
    private latest?: Model,
  ) {
    this.solver = new WarmSolver(formula, question);
    this.shown = shownVariables(formula);
    this.literals = [...(question.assumptions ?? [])];
  }

  /** After `unknown`, it can be called again. */
  *next(budget?: Budget): Task<NextModel> {
    if (!this.latest) return this.note(yield* this.solver.solve(this.literals, budget));
    const propagator = (this.propagator ??= yield* Propagator.under(this.formula, this.literals));
    if (!this.hasDescended) yield* this.descend(propagator, this.latest);
    for (let choice = this.choices.at(-1); choice; choice = this.choices.at(-1)) {
      if (!choice.isFlipped) {
        const flipped = yield* this.flip(propagator, choice, this.latest, budget);
        if (flipped.status !== 'unsat') return this.note(flipped);
      }
      this.choices.pop();
      this.literals.pop();
    }
    return { status: 'unsat' };
  }

  private note(next: NextModel): NextModel {
    if (next.status !== 'sat') return { status: next.status };
    this.latest = next.model.slice();
    this.hasDescended = false;
    return next;
  }

  private *descend(propagator: Propagator, model: Model): Task<void> {
    for (let position = (this.choices.at(-1)?.position ?? -1) + 1; position < this.shown.length; position++) {
      const variable = this.shown[position];
      if (isPauseDue(position)) yield;
      if (propagator.values[variable] !== 0) continue;
      this.choices.push({ position, trailLength: propagator.trail.length, isFlipped: false });
      this.literals.push(variable * model[variable]);
      propagator.suppose(variable * model[variable]);
      propagator.propagate();
    }
    this.hasDescended = true;
  }

  /** Negates the last choice. The latest model, changed by what that forces, is often the next model. */
  private *flip(propagator: Propagator, choice: Choice, latest: Model, budget?: Budget): Task<NextModel> {
    if (budget?.isSpent) return { status: 'unknown' };
    const variable = this.shown[choice.position];
    this.literals[this.literals.length - 1] = -variable * latest[variable];
    propagator.undo(choice.trailLength);
    propagator.suppose(-variable * latest[variable]);
    yield* propagator.settle();
    if (propagator.conflict !== undefined) return { status: 'unsat' };
    const model = latest.slice();
    for (const literal of propagator.trail.slice(choice.trailLength))
      model[Math.abs(literal)] = Math.sign(literal);
    const isModel = firstUnsatisfied(this.formula, model) < 0;
    const next = isModel
      ? { status: 'sat' as const, model }
      : yield* this.solver.solve(this.literals, budget);
    choice.isFlipped = next.status !== 'unknown';
    if (!isModel) yield;
    return next;
  }
}
