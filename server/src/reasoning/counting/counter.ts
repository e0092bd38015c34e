/**
 * Counts models by splitting on variables, multiplying over components and remembering those it has seen (as
 * in Thurley's sharpSAT). It enters a branch only with a model of it in hand, so it never searches a barren
 * one, and a component with no counted variable counts as 1.
 */
import type { Budget, Task } from '../../solver/task';
import type { Propagator } from '../propagation/propagator';
import { isViolated } from '../propagation/rules';
import type { Model } from '../question';
import type { WarmSolver } from '../solving/warm-solver';
import { ComponentFinder, type Component } from './components';
import { countSingleRule } from './single-rule';

const MAX_CACHE_CHARACTERS = 200_000_000;
const MAX_OPEN_BYTES = 400_000_000;
const CHARACTERS_AN_ENTRY = 100;

/** Yields a component to get its count, or nothing to pause. The call stack would be too shallow for this. */
type Counting = Generator<Component | undefined, bigint, bigint>;

export interface CounterParts {
  propagator: Propagator;
  solver: WarmSolver;
  /** A model. The counter keeps it a model of the branch in hand. */
  witness: Model;
  isCounted: Uint8Array;
  /** Variables of higher rank are split on first. */
  ranks: Int32Array;
  assumptions: readonly number[];
  budget?: Budget;
}

export class Counter {
  /** Once set, each part still to be counted is taken at the least that it can be. */
  isCutShort = false;
  private readonly finder: ComponentFinder;
  private readonly decisions: number[];
  private readonly cache = new Map<string, bigint>();
  private cacheCharacters = 0;
  /** What the components on the way to the branch in hand take up. */
  private openBytes = 0;

  constructor(private readonly parts: CounterParts) {
    this.finder = new ComponentFinder(parts.propagator, parts.isCounted, parts.ranks);
    this.decisions = [...parts.assumptions];
  }

  *count(variables: Int32Array): Task<bigint> {
    const stack = [this.countProduct(variables)];
    let count = 0n;
    while (stack.length > 0) {
      const step = stack[stack.length - 1].next(count);
      if (step.done) {
        count = step.value;
        stack.pop();
      } else if (step.value) stack.push(this.countComponent(step.value));
      else yield;
    }
    return count;
  }

  private *countProduct(variables: Int32Array): Counting {
    const { components, freeCount } = this.finder.split(variables);
    let product = 1n;
    for (const component of components) {
      if (component.pivot !== 0) product *= this.cache.get(component.key) ?? (yield component);
    }
    return product << BigInt(freeCount);
  }

  private *countComponent(component: Component): Counting {
    const { propagator, isCounted, budget } = this.parts;
    const direct = yield* pausing(countSingleRule(component, propagator, isCounted, budget));
    if (direct !== undefined) return direct;
    const bytes = component.key.length + component.variables.byteLength + component.rows.byteLength;
    this.isCutShort ||= budget?.isSpent || this.openBytes + bytes > MAX_OPEN_BYTES;
    if (this.isCutShort) return 1n;
    yield;
    this.openBytes += bytes;
    const literal = component.pivot * this.parts.witness[component.pivot];
    let count = yield* this.countBranch(component, literal);
    if (!this.isCutShort) count += yield* this.countBranch(component, -literal);
    this.openBytes -= bytes;
    this.remember(component.key, count);
    return count;
  }

  private *countBranch(component: Component, literal: number): Counting {
    const { propagator } = this.parts;
    const length = propagator.trail.length;
    this.decisions.push(literal);
    propagator.suppose(literal);
    propagator.propagate();
    const hasModel = propagator.conflict === undefined && (yield* this.moveWitness(component));
    const count = hasModel ? yield* this.countProduct(component.variables) : 0n;
    propagator.undo(length);
    this.decisions.pop();
    return count;
  }

  /** Makes the witness a model of the branch in hand. Returns false if there is none. */
  private *moveWitness({ variables, rows }: Component): Generator<undefined, boolean, unknown> {
    const { propagator, witness, solver, budget } = this.parts;
    for (const variable of variables) witness[variable] = propagator.values[variable] || witness[variable];
    if (!rows.some((row) => isViolated(propagator.rules, row, witness))) return true;
    const solution = yield* pausing(solver.solve(this.decisions, budget));
    this.isCutShort ||= solution.status === 'unknown';
    if (solution.status !== 'sat') return false;
    for (const variable of variables) witness[variable] = solution.model[variable];
    return true;
  }

  private remember(key: string, count: bigint): void {
    if (this.cacheCharacters > MAX_CACHE_CHARACTERS) {
      this.cache.clear();
      this.cacheCharacters = 0;
    }
    this.cache.set(key, count);
    this.cacheCharacters += key.length + CHARACTERS_AN_ENTRY;
  }
}

/** A task as a part of counting, which is resumed with a count that the task has no use for. */
function* pausing<Result>(task: Task<Result>): Generator<undefined, Result, unknown> {
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return step.value;
    yield;
  }
}
