import type { Formula } from '../../dimacs/formula';
import type { SolveSettings } from '../../protocol/solving';
import { formulaOfQuery, solveQueries } from '../../reasoning/solving/queries';
import type { Model, Question } from '../../reasoning/question';
import { solveFormula } from '../../reasoning/solving/solve-formula';
import { WarmSolver } from '../../reasoning/solving/warm-solver';
import type { Kernel } from '../../solver/kernel/kernel';
import { resolveOptions } from '../../solver/options/resolve';
import { OPTIONS, type OptionName, type OptionValues } from '../../solver/options/table';
import { DEFAULT_PROOF_MEGABYTES } from '../../solver/proof/store';
import type { Task } from '../../solver/task';
import { solveExternally } from '#platform/external';
import type { Claim } from '../results/unsat/refuted';
import { SearchMonitor } from '../search/monitor';
import type { Job } from './job';
import { meteredLog } from './metered-log';
import type { Run } from './run';

export type Outcome = { status: 'sat'; model: Model } | ({ status: 'unsat' } & Claim) | { status: 'unknown' };

/** Gets a verdict from whichever solver suits: a fresh one with a proof, the warm one, or the external one. */
export class Searcher {
  monitor?: SearchMonitor;
  private readonly options: OptionValues;
  private warm?: WarmSolver;

  constructor(
    private readonly run: Run,
    private readonly formula: Formula,
    private readonly settings: SolveSettings,
  ) {
    this.options = resolveOptions(settings.solver);
    run.onTrouble = () => {
      this.monitor?.finish(false);
      this.warm = undefined;
    };
  }

  /** Defaults are left out, since each kind of reasoning has its own. */
  questionUnder(assumptions: readonly number[]): Question {
    const { memoryMegabytes } = this.settings;
    const changed = Object.entries(this.options).filter(
      ([name, value]) => value !== OPTIONS[name as OptionName].default,
    );
    const proofMegabytes = Math.min(DEFAULT_PROOF_MEGABYTES, memoryMegabytes ?? Infinity);
    return { assumptions, options: Object.fromEntries(changed), memoryMegabytes, proofMegabytes };
  }

  /** `formula` is the file's, or the part of it that a query sees. */
  *solve(job: Job, formula: Formula, assumptions: readonly number[]): Task<Outcome> {
    if (this.settings.external)
      return yield* this.solveExternally(job, formula, assumptions, this.settings.external);
    const onKernel = (kernel: Kernel): void => this.watch(kernel);
    return yield* solveFormula(formula, {
      ...this.questionUnder(assumptions),
      budget: job.budget,
      keepProof: true,
      onKernel,
    });
  }

  /** Starts from the model on show, so that a pin changes no more of it than it must. */
  *solveWarm(job: Job, assumptions: readonly number[], near?: Model): Task<Outcome> {
    if (this.settings.external) return yield* this.solve(job, this.formula, assumptions);
    this.warm ??= new WarmSolver(this.formula, this.questionUnder([]), { trivialPhases: false });
    const { kernel } = this.warm;
    near?.forEach((value, variable) => variable > 0 && kernel.preferPhase(value * variable));
    this.watch(kernel);
    return yield* this.warm.solve(assumptions, job.budget);
  }

  *solveQueries(
    job: Job,
    assumptions: readonly number[],
    onAnswer: (index: number, outcome: Outcome) => void,
  ): Task<void> {
    const { formula } = this;
    if (!this.settings.external) {
      const onKernel = (kernel: Kernel): void => this.watch(kernel);
      return void (yield* solveQueries(formula, {
        ...this.questionUnder(assumptions),
        budget: job.budget,
        onKernel,
        onAnswer,
      }));
    }
    for (const [index, query] of formula.queries.entries()) {
      if (job.budget.isSpent) return;
      onAnswer(
        index,
        yield* this.solve(job, formulaOfQuery(formula, index), query.assumptions.concat(assumptions)),
      );
    }
  }

  private watch(kernel: Kernel): void {
    const clock = { now: () => this.run.scheduler.now, nextRevision: this.run.nextRevision };
    this.monitor = new SearchMonitor(kernel, this.formula, this.options, clock);
  }

  private *solveExternally(
    job: Job,
    formula: Formula,
    assumptions: readonly number[],
    command: string[],
  ): Task<Outcome> {
    const onLog = meteredLog((log) => this.run.emit({ log }));
    const { timeLimit } = this.settings;
    const { status, cnf, model, proof } = yield* job.wait(
      solveExternally(formula, { command, assumptions, timeLimit, signal: job.signal, onLog }),
    );
    if (status === 'unsat') return { status, refutation: proof && { cnf, proof }, program: command[0] };
    return model ? { status: 'sat', model } : { status: 'unknown' };
  }
}
