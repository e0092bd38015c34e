/**
 * Anytime MaxSAT. Cores raise the lower bound, while local search and model-improving search lower the upper
 * one. On a small problem, branch and bound may settle it first. They take turns by counted work, never by the
 * clock, so one seed gives one search.
 */
import type { Kernel } from '../../solver/kernel/kernel';
import { ProofStore } from '../../solver/proof/store';
import { Budget, type Task } from '../../solver/task';
import { InternalError, kernelFor, MANY_SHORT_SEARCHES, type Model, type Question } from '../question';
import { BranchAndBound, suitsBranching } from './branching/branch-and-bound';
import { TreeChecker } from './branching/check-tree';
import type { Certificate } from './certificate';
import { CoreSearch } from './core-search';
import { addExclusiveGroups, addLadders } from './exclusive';
import { ImprovingSearch } from './improving';
import { LocalSearch } from './local-search';
import { Objective } from './objective';
import { costOf, loadProblem, plainCoresOf, type Problem } from './problem';

export interface Best {
  model: Model;
  cost: bigint;
}

export interface OptimiserSettings extends Question {
  keepProof?: boolean;
  /** Keeps to minimal cores, and neither hardens nor branches, so that each step of the bound can be read by itself. */
  isForReading?: boolean;
  /** Known from elsewhere, so the certificate need not show it. */
  lowerBound?: bigint;
  /** Called when either bound has moved. */
  onProgress?: () => void;
}

/** A search for cheaper models. */
interface Improver {
  readonly work: number;
  /** For one that can come to an end: how often its work must still double. */
  readonly doublingsLeft?: number;
  startAt(model: Model): void;
  run(budget: Budget): Task<void>;
}

/** An improver is made at its first turn, and gets more turns while it finds better models or nears its end. */
interface Turns {
  create: () => Improver;
  started?: { improver: Improver; task: Task<void>; known?: Best };
  /** The work by which its turns are timed. */
  clock: () => number;
  /** Its own work, for each unit of that. */
  share: number;
  dueAt: number;
}

/** Most of these searches end in a refutation, which the focused mode suits. The last few are long. */
const FOR_CORES = { ...MANY_SHORT_SEARCHES, mode: 'focused', simplification: true } as const;
const WORK_A_TURN = 1_000_000;
/** Each round of the model-improving search goes through all wishes, so past these it gets too few rounds. */
const MOST_WISHES_TO_IMPROVE = 50_000;
const MANY_WISHES = 20_000;
const OPENING_TURNS = 5;
const LEAST_SHARE = 0.05;
const MOST_SHARE = 2;
const MOST_BRANCHING_SHARE = 8;

export class Optimiser {
  readonly kernel: Kernel;
  readonly objective: Objective;
  best?: Best;
  private readonly budget: Budget;
  private branching?: BranchAndBound;
  private tree?: TreeChecker;

  constructor(
    private readonly problem: Problem,
    private readonly settings: OptimiserSettings = {},
  ) {
    const proof = settings.keepProof ? new ProofStore(settings.proofMegabytes) : undefined;
    this.budget = settings.budget ?? new Budget();
    this.kernel = kernelFor(settings, FOR_CORES, { onProof: proof?.append });
    this.objective = new Objective(this.kernel, problem.baseCost, proof);
  }

  /** Hardening leaves out the best model, so the cores' bound may pass its cost. */
  get lowerBound(): bigint {
    const [own, given = own] = [this.objective.lowerBound, this.settings.lowerBound];
    const lowerBound = given > own ? given : own;
    return this.best && (this.isSettledByBranching || this.best.cost < lowerBound)
      ? this.best.cost
      : lowerBound;
  }

  get isSettledByBranching(): boolean {
    return this.branching?.isDone ?? false;
  }

  /** What the lower bound rests on. */
  get certificate(): Certificate {
    const { steps, proof } = this.objective;
    return { steps, proof, tree: this.isSettledByBranching ? this.tree : undefined };
  }

  /** Goes on from a model of the formula, until the bounds meet or the budget ends. */
  *run(start: Model): Task<void> {
    const { kernel, objective, problem, budget } = this;
    if (!(yield* loadProblem(kernel, problem, budget))) return;
    if (start.length > problem.hard.variableCount) this.offer(start);
    else {
      // The helper variables of the encodings need values too.
      const literals = Array.from(start.subarray(1), (value, index) => value * (index + 1));
      if ((yield* kernel.solve(literals, budget)) === 'sat') this.offer(kernel.model());
    }
    problem.wishes.forEach((literal, row) => objective.addWish(literal, problem.weights[row]));
    if (this.best && !this.isOver) yield* this.takeTurns();
  }

  private get isOver(): boolean {
    return this.lowerBound === this.best?.cost || this.budget.isSpent;
  }

  private *takeTurns(): Task<void> {
    const { problem, settings } = this;
    const cores = new CoreSearch(this.kernel, this.objective, {
      onModel: (model) => this.offer(model),
      onBound: settings.onProgress,
      plainCores: plainCoresOf(problem),
      upperBound: () => this.best?.cost,
      hardens: !settings.isForReading,
      shrinksFully: settings.isForReading,
    });
    const rota = this.rotaBeside(cores);
    // To prepare so many wishes for the cores takes seconds, in which the user would have only the first model.
    const openingTurns = problem.wishes.length > MANY_WISHES ? OPENING_TURNS : 0;
    for (let turn = 0; turn < openingTurns && !this.isOver; turn++) yield* this.giveTurn(rota[0]);
    for (const task = this.raiseBound(cores); !this.isOver; yield) {
      const due = rota.find(({ dueAt, clock }) => dueAt <= clock());
      if (due) yield* this.giveTurn(due);
      else if (task.next().done) return;
    }
  }

  /** Local search comes first. */
  private rotaBeside(cores: CoreSearch): Turns[] {
    const { problem, settings } = this;
    const seed = settings.options?.seed ?? 0;
    const offer = (model: Model): void => this.offer(model);
    const clock = (): number => cores.work + (this.branching?.work ?? 0);
    const rota: Turns[] = [
      { create: () => new LocalSearch(problem, offer, seed), clock, share: 1, dueAt: 2 * WORK_A_TURN },
    ];
    if (problem.wishes.length <= MOST_WISHES_TO_IMPROVE) {
      const create = (): Improver =>
        new ImprovingSearch(kernelFor(settings, MANY_SHORT_SEARCHES), problem, offer, seed);
      rota.push({ create, clock, share: 0.5, dueAt: 10 * WORK_A_TURN });
    }
    if (!settings.isForReading && suitsBranching(problem)) {
      const create = (): Improver => {
        if (settings.keepProof) this.tree = new TreeChecker(problem);
        return (this.branching = new BranchAndBound(problem, offer, this.tree));
      };
      rota.push({ create, clock: () => cores.work, share: 1, dueAt: 3 * WORK_A_TURN });
    }
    return rota;
  }

  private *giveTurn(turns: Turns): Task<void> {
    if (!turns.started) {
      const improver = turns.create();
      turns.started = { improver, task: improver.run(this.budget) };
    }
    const { improver, task, known } = turns.started;
    const before = this.best;
    if (before && before !== known) improver.startAt(before.model);
    const { work } = improver;
    for (; improver.work < work + WORK_A_TURN && !this.isOver; yield) task.next();
    turns.started.known = this.best;
    turns.share = Math.max(LEAST_SHARE, nextShare(improver, turns.share, this.best !== before));
    turns.dueAt = turns.clock() + (improver.work - work) / turns.share;
  }

  private *raiseBound(cores: CoreSearch): Task<void> {
    const { kernel, objective, budget } = this;
    const { onProgress } = this.settings;
    yield* addLadders(kernel, objective, this.problem, budget);
    yield* addExclusiveGroups(kernel, objective, budget);
    onProgress?.();
    const end = yield* cores.run(budget);
    if (end === 'none' && this.best && !this.isOver) objective.closeAt(this.best.cost);
    if (end !== 'unknown' && !this.isOver) throw new InternalError('the bounds on the cost did not meet');
    onProgress?.();
  }

  private offer(values: Model): void {
    const cost = costOf(this.problem, values);
    if (this.best && cost >= this.best.cost) return;
    this.best = { cost, model: values.slice(0, this.problem.hard.variableCount + 1) };
    this.settings.onProgress?.();
  }
}

function nextShare({ doublingsLeft }: Improver, share: number, hasGained: boolean): number {
  if (doublingsLeft === undefined) return Math.min(MOST_SHARE, hasGained ? 2 * share + 0.5 : 0.85 * share);
  return MOST_BRANCHING_SHARE / 2 ** (doublingsLeft / 2);
}
