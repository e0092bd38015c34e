import { writeAssumptions } from '../../dimacs/assumptions';
import type { Formula } from '../../dimacs/formula';
import type { Page, PageRange, QueryRow } from '../../protocol/pages';
import type { RunState, Status } from '../../protocol/run';
import type { SolveSettings } from '../../protocol/solving';
import { formulaOfQuery } from '../../reasoning/solving/queries';
import type { Model } from '../../reasoning/question';
import type { Task } from '../../solver/task';
import { required } from '../results/context';
import { Findings } from '../results/findings';
import { named, pageOf } from '../results/rows';
import type { Job } from './job';
import type { Run } from './run';
import { Searcher, type Outcome } from './searcher';

/** The question that a run is asking of its formula. A change of assumptions or of the query asks a new one. */
export class Inquiry {
  readonly searcher: Searcher;
  findings: Findings;
  /** The assumptions that the user has given, by pin or by typing. */
  pins: readonly number[] = [];
  private statuses: Status[] = [];
  private queryRevision = 0;
  private selected?: number;
  private askedAt: number;
  private seconds?: number;

  constructor(
    private readonly run: Run,
    readonly formula: Formula,
    private readonly settings: SolveSettings,
  ) {
    this.searcher = new Searcher(run, formula, settings);
    this.findings = this.findingsOn(formula, []);
    this.askedAt = run.scheduler.now;
  }

  summary(): Partial<RunState> {
    const { formula, statuses, selected } = this;
    const countOf = (status: Status): number => statuses.filter((each) => each === status).length;
    const queries = {
      revision: this.queryRevision,
      total: formula.queries.length,
      satisfiable: countOf('sat'),
      unsatisfiable: countOf('unsat'),
      selected,
    };
    return {
      ...this.findings.summary(),
      seconds: this.seconds ?? this.run.scheduler.now - this.askedAt,
      search: this.searcher.monitor?.state(),
      queries: queries.total > 0 ? queries : undefined,
    };
  }

  setPins(pins: readonly number[]): void {
    this.pins = pins;
    this.run.state.assumptions = pins.map((literal) => named(this.formula, literal));
    this.run.state.assumptionText = writeAssumptions(pins, this.formula);
  }

  /** The first solve, with a proof. */
  ask(assumptions: readonly number[]): void {
    if (this.formula.queries.length > 0) return this.askQueries(assumptions);
    this.pose(this.formula, assumptions, (job) => this.searcher.solve(job, this.formula, assumptions));
  }

  /** A later solve, from the warm solver. */
  repin(pins: readonly number[]): void {
    const near = this.findings.models?.current;
    this.setPins(pins);
    if (this.formula.queries.length > 0) return this.askQueries(pins);
    this.pose(this.formula, pins, (job) => this.searcher.solveWarm(job, pins, near));
  }

  selectQuery(index: number): void {
    const assumptions = required(this.formula.queries[index], 'such query').assumptions.concat(this.pins);
    const formula = formulaOfQuery(this.formula, index);
    this.selected = index;
    this.pose(formula, assumptions, (job) => this.searcher.solve(job, formula, assumptions));
  }

  /** Shows a checked model that was found elsewhere. */
  adopt(model: Model): void {
    this.findings = this.findingsOn(this.formula, this.pins);
    this.findings.satisfy(model);
    this.stopClock();
  }

  stopClock(): void {
    this.seconds ??= this.run.scheduler.now - this.askedAt;
    this.searcher.monitor?.finish();
  }

  queryPage(range: PageRange): Page<QueryRow> {
    return pageOf(this.formula.queries.length, range, (index) => {
      const { line, assumptions } = this.formula.queries[index];
      return {
        index,
        line,
        assumptions: assumptions.map((literal) => named(this.formula, literal)),
        status: this.statuses[index],
      };
    });
  }

  private askQueries(assumptions: readonly number[]): void {
    this.statuses = [];
    this.queryRevision = this.run.nextRevision();
    this.pose(this.formula, assumptions, (job) => this.answerQueries(job, assumptions));
  }

  /** Shows the query that was selected, or else the first with a model, since one such makes the file satisfiable. */
  private *answerQueries(job: Job, assumptions: readonly number[]): Task<Outcome> {
    let shown: { index: number; outcome: Outcome } | undefined;
    yield* this.searcher.solveQueries(job, assumptions, (index, outcome) => {
      this.recordQuery(index, outcome.status);
      const isBetter = !shown || (shown.outcome.status !== 'sat' && outcome.status !== 'unsat');
      if (this.selected === undefined ? isBetter : index === this.selected) shown = { index, outcome };
    });
    const isCutShort =
      this.statuses.length < this.formula.queries.length && shown?.outcome.status === 'unsat';
    if (!shown || (isCutShort && this.selected === undefined)) return { status: 'unknown' };
    this.selected = shown.index;
    const all = this.formula.queries[shown.index].assumptions.concat(assumptions);
    this.findings = this.findingsOn(formulaOfQuery(this.formula, shown.index), all);
    return shown.outcome;
  }

  private recordQuery(index: number, status: Status): void {
    this.statuses[index] = status;
    this.queryRevision = this.run.nextRevision();
  }

  private pose(formula: Formula, assumptions: readonly number[], search: (job: Job) => Task<Outcome>): void {
    const { scheduler } = this.run;
    this.searcher.monitor?.finish();
    scheduler.cancelAll();
    this.run.state.failure = undefined;
    this.findings = this.findingsOn(formula, assumptions);
    this.askedAt = scheduler.now;
    this.seconds = undefined;
    scheduler.start('answer', 'Solving', (job) => this.answer(job, search), {
      timeLimit: this.settings.timeLimit,
    });
  }

  private *answer(job: Job, search: (job: Job) => Task<Outcome>): Task<void> {
    const outcome = yield* search(job);
    this.stopClock();
    if (this.selected !== undefined && outcome.status !== 'unknown')
      this.recordQuery(this.selected, outcome.status);
    if (outcome.status === 'sat') this.findings.satisfy(outcome.model);
    else if (outcome.status === 'unsat') this.findings.refute(outcome);
    else if (job.isStopped) this.findings.giveUp('Stopped.');
    else
      this.findings.giveUp(
        job.budget.isSpent
          ? `The time limit of ${this.settings.timeLimit} s was reached.`
          : 'The external solver gave no verdict.',
      );
  }

  private findingsOn(formula: Formula, assumptions: readonly number[]): Findings {
    const { scheduler, nextRevision, tell } = this.run;
    return new Findings({
      scheduler,
      nextRevision,
      tell,
      formula,
      question: this.searcher.questionUnder(assumptions),
    });
  }
}
