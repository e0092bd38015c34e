/**
 * Model-improving search with the SAT solver, for problems whose hard clauses are too tight for local search.
 * Each round insists on one wish that the best model gives up, frees the wishes that stand in its way, and takes
 * back as many of those as it can. Decisions follow the best model's signs, so a round stays close to it (after
 * Nadel, FMCAD 2019). A round is dropped as soon as what it has given up costs more than the best model does.
 */
import { Random } from '../../engine/support/random';
import type { Kernel } from '../../solver/kernel/kernel';
import { Budget, type Task } from '../../solver/task';
import type { Model } from '../question';
import { holds, loadProblem, type Problem } from './problem';

const CONFLICTS_A_SEARCH = 300;

/** The soft clauses that a round means to keep, and the cost of those that it has given up. */
interface Plan {
  rows: number[];
  lost: number;
}

export class ImprovingSearch {
  private readonly random = new Random();
  private readonly costs: number[];
  private current: Model = new Int8Array(0);
  private cost = Infinity;
  private otherWork = 0;

  /** The kernel is an empty one of its own. `onModel` gets the models that seem no worse. */
  constructor(
    private readonly kernel: Kernel,
    private readonly problem: Problem,
    private readonly onModel: (model: Model) => void,
    seed: number,
  ) {
    this.costs = problem.weights.map(Number);
    this.random.seed(seed);
  }

  get work(): number {
    return this.kernel.ticks + this.otherWork;
  }

  startAt(model: Model): void {
    this.current = model;
    this.cost = this.costOf(model);
  }

  /** Never ends. */
  *run(budget: Budget): Task<void> {
    yield* loadProblem(this.kernel, this.problem, budget);
    const rows = Array.from(this.costs.keys());
    for (;;) {
      this.otherWork += rows.length;
      yield;
      for (const row of this.byNoisyWeight(rows.filter((each) => !this.holds(each)))) {
        if (this.holds(row)) continue;
        // The order decides which wishes give way: one that is refuted by those before it is given up.
        const order = [
          ...this.byNoisyWeight(rows.filter((each) => this.holds(each))),
          ...this.byNoisyWeight(rows.filter((each) => each !== row && !this.holds(each))),
        ];
        const plan = this.planFor(row, order);
        this.otherWork += 100 * order.length;
        yield;
        if (plan) yield* this.complete(plan, budget);
      }
    }
  }

  /** Takes each wish in turn that unit propagation allows. Undefined if that is no way to a cheaper model. */
  private planFor(insisted: number, order: number[]): Plan | undefined {
    const { drive, inspect } = this.kernel;
    const plan: Plan = { rows: [], lost: 0 };
    drive.backjump(0);
    for (const row of [insisted, ...order]) {
      const wish = this.problem.wishes[row];
      if (inspect.value(wish) === 0) {
        const level = inspect.level();
        drive.decide(wish);
        if (drive.propagate()) plan.rows.push(row);
        else drive.backjump(level);
      }
      if (inspect.value(wish) <= 0) plan.lost += row === insisted ? Infinity : this.costs[row];
      if (plan.lost > this.cost) break;
    }
    drive.backjump(0);
    return plan.lost > this.cost ? undefined : plan;
  }

  /** Searches for a model with the plan's wishes, and gives up the last wish of each core. */
  private *complete({ rows, lost }: Plan, budget: Budget): Task<void> {
    const { kernel, problem } = this;
    this.aimAtCurrent();
    for (let cost = lost; cost <= this.cost; yield) {
      const wishes = rows.map((row) => problem.wishes[row]);
      const status = yield* kernel.solve(wishes, new Budget({ conflictLimit: CONFLICTS_A_SEARCH }, budget));
      if (status !== 'unsat') return status === 'sat' ? this.consider(kernel.model()) : undefined;
      const last = wishes.indexOf(kernel.failedAssumptions().at(-1) ?? 0);
      if (last <= 0) return;
      cost += this.costs[rows.splice(last, 1)[0]];
      this.otherWork += rows.length;
    }
  }

  private holds(row: number): boolean {
    return holds(this.problem.soft, row, this.current);
  }

  private consider(model: Model): void {
    const cost = this.costOf(model);
    if (cost > this.cost) return;
    [this.current, this.cost] = [model, cost];
    this.onModel(model);
  }

  private aimAtCurrent(): void {
    const { current, kernel } = this;
    kernel.drive.backjump(0);
    const count = this.problem.hard.variableCount;
    for (let variable = 1; variable <= count; variable++) kernel.preferPhase(variable * current[variable]);
    this.otherWork += 8 * count;
  }

  private costOf(model: Model): number {
    return this.costs.reduce(
      (sum, cost, row) => (holds(this.problem.soft, row, model) ? sum : sum + cost),
      0,
    );
  }

  private byNoisyWeight(rows: number[]): number[] {
    const keys = rows.map((row) => ({ row, key: this.costs[row] * (0.5 + this.random.fraction()) }));
    return keys.sort((first, second) => second.key - first.key).map(({ row }) => row);
  }
}
