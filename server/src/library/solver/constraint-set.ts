import { boundOf, isWeightedKind, kindOf, literalsOf, weightsOf, type Formula } from '../../dimacs/formula';
import type { ParseResult } from '../../dimacs/parse-result';
import { shown } from '../../solver/shown';
import {
  checkFormula,
  checkInteger,
  checkKeys,
  checkList,
  checkLiterals,
  checkVariableCount,
  checkWeights,
  type Literals,
} from './arguments';
import { asFormula } from './state/as-formula';
import { TYPE_OF_KIND, type Constraint, type ConstraintType } from './state/constraint-store';
import type { SolverState } from './state/solver-state';

export interface AddOptions {
  /** Whether `remove` can take the constraint out again. It costs one assumption in each search. */
  removable?: boolean;
}

/**
 * The part of a `Solver` that holds variables and constraints. Naming a variable declares it. Each constraint
 * gets an id, counted from 1. In all but a clause, every occurrence of a literal counts.
 */
export abstract class ConstraintSet {
  /** @internal */
  protected constructor(
    /** @internal */
    protected readonly state: SolverState,
  ) {}

  get variableCount(): number {
    return this.state.variableCount;
  }

  get constraintCount(): number {
    return this.state.store.count;
  }

  /** Makes sure that the variables from 1 to `count` exist, so that each gets a value in a model. */
  declareVariables(count: number): void {
    checkVariableCount(checkInteger(count, 'The number of variables', 0));
    this.state.declareAll([count]);
  }

  /** Reserves a variable that nothing has named yet. */
  newVariable(): number {
    this.declareVariables(this.variableCount + 1);
    return this.variableCount;
  }

  addClause(literals: Literals, options?: AddOptions): number {
    return this.add('clause', literals, 0, options);
  }

  /** Adds all of the clauses or, if one is wrong, none. */
  addClauses(clauses: Iterable<Literals>, options?: AddOptions): number[] {
    const checked = checkList(clauses, 'clauses such as [[1, -2], [3]]').map(checkLiterals);
    const isRemovable = this.prepare(options);
    return checked.map((clause) => this.state.add('clause', clause, 0, isRemovable));
  }

  addAtMost(literals: Literals, bound: number, options?: AddOptions): number {
    return this.add('at-most', literals, bound, options);
  }

  addAtLeast(literals: Literals, bound: number, options?: AddOptions): number {
    return this.add('at-least', literals, bound, options);
  }

  addExactly(literals: Literals, bound: number, options?: AddOptions): number {
    return this.add('exactly', literals, bound, options);
  }

  /** The weights of the true literals add up to at most `bound`. Weights are whole, of either sign, up to 2^53. */
  addWeightedAtMost(
    literals: Literals,
    weights: Iterable<number>,
    bound: number,
    options?: AddOptions,
  ): number {
    return this.addWeighted('weighted-at-most', literals, weights, bound, options);
  }

  addWeightedAtLeast(
    literals: Literals,
    weights: Iterable<number>,
    bound: number,
    options?: AddOptions,
  ): number {
    return this.addWeighted('weighted-at-least', literals, weights, bound, options);
  }

  /** An odd number of the literals is true. For an even number, negate one of them. */
  addXor(literals: Literals, options?: AddOptions): number {
    return this.add('xor', literals, 0, options);
  }

  /** A clause that costs `weight` when it is false. `optimize` heeds it, and `solve` does not. It can be removed. */
  addSoftClause(literals: Literals, weight: number | bigint = 1): number {
    const { state } = this;
    const checked = checkLiterals(literals);
    const checkedWeight = state.softClauses.checkWeight(weight);
    state.declareAll(checked);
    return state.softClauses.add(++state.store.lastId, checked, checkedWeight);
  }

  /** Rules out that all of the literals are true. Pass a model, or the part of it that matters. */
  addBlockingClause(literals: Literals, options?: AddOptions): number {
    return this.addClause(
      checkLiterals(literals).map((literal) => -literal),
      options,
    );
  }

  /** Adds the variables and constraints of a parsed file, but not its queries. Returns the ids in the file's order. */
  addFormula(source: ParseResult | Formula, options?: AddOptions): number[] {
    const formula = checkFormula(source);
    if (formula.clauseWeights)
      throw new Error(
        'This is a MaxSAT problem. Pass it to optimize, or add its clauses with addClause and addSoftClause.',
      );
    const isRemovable = this.prepare(options);
    this.declareVariables(formula.variableCount);
    if (!isRemovable) return this.state.store.addAll(formula);
    return Array.from({ length: formula.constraintCount }, (_, index) =>
      this.state.store.add(
        TYPE_OF_KIND[kindOf(formula, index)],
        literalsOf(formula, index),
        boundOf(formula, index),
        isRemovable,
        isWeightedKind(kindOf(formula, index)) ? weightsOf(formula, index) : undefined,
      ),
    );
  }

  /** True for a constraint that was added as removable and is still there. */
  canRemove(id: number): boolean {
    return this.state.store.isRemovable(id) || this.state.softClauses.has(id);
  }

  /** Removes a constraint, and all that was learnt from it. The other learnt clauses stay. */
  remove(id: number): void {
    this.state.remove(this.removableId(id), false);
  }

  /** Removes a constraint that the others imply, and keeps all that was learnt. The solver takes your word for it. */
  removeSubsumed(id: number): void {
    this.state.remove(this.removableId(id), true);
  }

  /** The constraints as they were added, less those removed. */
  constraints(): Constraint[] {
    return this.state.store.list();
  }

  /** @internal */
  toFormula(): Formula {
    return this.state.softClauses.after(asFormula(this.state.store, this.variableCount));
  }

  private add(type: ConstraintType, literals: Literals, bound: number, options?: AddOptions): number {
    const checked = checkLiterals(literals);
    checkInteger(bound, 'The bound');
    return this.state.add(type, checked, bound, this.prepare(options));
  }

  private addWeighted(
    type: ConstraintType,
    literals: Literals,
    weights: Iterable<number>,
    bound: number,
    options?: AddOptions,
  ): number {
    const checked = checkLiterals(literals);
    const checkedWeights = checkWeights(weights, checked.length);
    checkInteger(bound, 'The bound');
    return this.state.add(type, checked, bound, this.prepare(options), checkedWeights);
  }

  /** Returns whether the constraints are to be removable. */
  private prepare(options?: AddOptions): boolean {
    if (options === undefined) return false;
    checkKeys(options, ['removable']);
    const { removable = false } = options;
    if (typeof removable !== 'boolean')
      throw new TypeError(`removable must be true or false, not ${shown(removable)}.`);
    if (!removable) return false;
    this.state.requireIdle('Adding a removable constraint');
    this.state.leaveTrail();
    return true;
  }

  private removableId(id: number): number {
    this.state.requireIdle('Removing a constraint');
    if (this.canRemove(id)) return id;
    if (!this.state.store.has(id))
      throw new RangeError(
        `There is no constraint with the id ${shown(id)}. It was never added, or has been removed.`,
      );
    throw new Error(`Constraint ${id} can't be removed. Add it with { removable: true }.`);
  }
}
