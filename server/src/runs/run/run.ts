/**
 * The worker's end of a run: one Solve, Check Assignment or comparison in the editor, and the work that follows
 * from it. It puts the user's questions to a `Reasoner`, as jobs that can be stopped, and reports the state.
 */
import { writeAssumptions } from '../../dimacs/assumptions';
import type { Formula } from '../../dimacs/formula';
import type { Kept, RunState } from '../../protocol/run';
import { stoppedAnswer } from '../../protocol/run-transitions';
import type { Goal } from '../../protocol/solving';
import { maskOfKept } from '../../reasoning/cores/keep';
import { violatedConstraints } from '../../reasoning/models/check-assignment';
import { Reasoner } from '../../reasoning/reasoner';
import type { Kernel } from '../../solver/kernel/kernel';
import { resolveOptions } from '../../solver/options/resolve';
import type { OptionValues } from '../../solver/options/table';
import { waitFor, type Task } from '../../solver/task';
import { Contest } from '../compare/contest';
import { modelOf } from '../../reasoning/question';
import { Changes } from '../results/changes';
import { required } from '../results/context';
import { Findings } from '../results/findings';
import { QueryTable } from '../results/queries';
import { named } from '../results/rows';
import { SearchMonitor } from '../search/monitor';
import { failureOf } from './failures';
import { changedOptions, readAssignment, readChoices, readSource, reasonerSetupOf, summaryOf } from './input';
import { Scheduler, type Job } from './scheduler';
import type { RunEvent, RunSetup } from './setup';

const PUBLISH_MILLISECONDS = 100;

export class Run {
  readonly state: RunState;
  readonly scheduler = new Scheduler({
    onProgress: () => this.scheduler.activity !== this.publishedActivity && this.publish(),
    onError: (job, error) => this.recover(job, error),
  });
  /** What is on show. A change of the assumptions or of the query replaces it. */
  findings?: Findings;
  queries?: QueryTable;
  monitor?: SearchMonitor;
  contest?: Contest;
  changes?: Changes;
  /** The assumptions that the user has given, by pin or by typing. */
  pins: readonly number[] = [];
  /** The constraints that the assignment under check fails. */
  violated: number[] = [];
  /** For the whole file, under the present assumptions. */
  private reasoner?: Reasoner;
  /** The user may change these during a search, which holds for the later searches too. */
  private readonly options = {} as OptionValues;
  /** When the present question was asked. Undefined once it has its verdict. */
  private askedAt?: number;
  /** The optimum of a MaxSAT problem without assumptions, once it is known. */
  private unpinnedCost?: string;
  private publishedActivity?: string;
  private timer?: ReturnType<typeof setTimeout>;
  private revision = 0;

  constructor(
    private readonly setup: RunSetup,
    private readonly emit: (event: RunEvent) => void,
  ) {
    this.state = setup.state;
    this.scheduler.start('begin', 'Starting', (job) => this.begin(job));
    this.publish();
  }

  get formula(): Formula {
    return this.whole.formula;
  }

  readonly nextRevision = (): number => ++this.revision;

  readonly tell = (notice: string | undefined): void => {
    this.state.notice = notice;
  };

  /** Sends the state to the server, and again ten times a second for as long as a job runs. */
  publish(): void {
    const { activity, isPaused } = this.scheduler;
    const results = this.state.failure ? {} : this.summary();
    this.emit({ state: { ...this.state, ...results, activity, isPaused } });
    this.publishedActivity = activity;
    clearTimeout(this.timer);
    if (activity && !isPaused) this.timer = setTimeout(() => this.publish(), PUBLISH_MILLISECONDS);
  }

  /** Solves again from the model on show, so that a pin changes no more of it than it must. */
  repin(pins: readonly number[]): void {
    this.pinAnew(pins);
    this.solve(this.whole);
  }

  selectQuery(index: number): void {
    required(this.queries, 'such query').select(index);
    this.pinAnew(this.pins);
    this.solve(this.whole.aboutQuery(index));
  }

  /** The verdict stands, so only what follows from it is done again. */
  keep(kept: Kept | undefined): void {
    this.state.kept = kept?.titles.length || kept?.lines.length ? kept : undefined;
    const last = this.findings;
    if (!last || !(last.unsat || (this.scheduler.has('answer') && !last.optimum))) return;
    this.changes?.end();
    const { core, repairs } = last.summary();
    if (last.unsat) this.scheduler.cancelAll();
    this.findings = undefined;
    const findings = this.show(last.context.reasoner);
    if (last.unsat) findings.takeVerdict();
    if (core) findings.unsat?.cores.find(core.unit);
    if (repairs) findings.unsat?.repairs.find(repairs.unit);
  }

  private get whole(): Reasoner {
    return required(this.reasoner, 'result yet');
  }

  private summary(): Partial<RunState> {
    return {
      ...this.findings?.summary(),
      seconds: this.seconds,
      changes: this.changes?.sentences(this.findings),
      search: this.monitor && { ...this.monitor.state(), threads: this.findings?.context.reasoner.threads },
      queries: this.queries?.summary(),
      comparison: this.contest?.comparison,
    };
  }

  private get seconds(): number {
    return this.askedAt === undefined ? this.state.seconds : this.scheduler.now - this.askedAt;
  }

  private *begin(job: Job): Task<void> {
    const { goal, settings, onChange } = this.setup;
    try {
      const formula = yield* readSource(this.setup, job);
      const choices = goal.kind === 'solve' ? readChoices(goal, formula, onChange) : undefined;
      this.changes = new Changes(formula, onChange, choices?.losses);
      this.keep(choices?.kept);
      this.state.formula = summaryOf(formula);
      this.askedAt = this.scheduler.now;
      if (goal.kind === 'compare') return yield* this.compare(job, formula, goal);
      this.state.externalSolver = settings.external?.[0]?.split(/[\\/]/).pop();
      Object.assign(this.options, resolveOptions(settings.solver));
      if (formula.queries.length > 0) this.queries = new QueryTable(formula, this.nextRevision);
      if (goal.kind === 'check') return yield* this.checkAssignment(job, formula, goal);
      this.setPins(formula, choices?.pins ?? []);
      this.reasoner = this.reasonerFor(formula, this.pins);
      if (goal.model && !formula.clauseWeights) this.adopt(goal.model);
      else this.solve(this.reasoner);
    } catch (error) {
      this.stopClock();
      if (!job.isStopped) throw error;
      this.state.answer = stoppedAnswer();
    }
  }

  private *checkAssignment(job: Job, formula: Formula, goal: Extract<Goal, { kind: 'check' }>): Task<void> {
    job.activity = 'Checking the assignment';
    const literals = yield* readAssignment(goal, formula, job);
    const isTotal = literals.length === formula.variableCount;
    // A query sees only some of the constraints, so a violated line proves nothing. The queries are solved instead.
    this.violated = this.queries ? [] : yield* violatedConstraints(formula, literals);
    const violatedCount = this.violated.length;
    const revision = this.nextRevision();
    this.state.assignment = { revision, assignedCount: literals.length, isTotal, violatedCount };
    const isToComplete =
      violatedCount === 0 && (!isTotal || this.queries !== undefined || formula.clauseWeights !== undefined);
    this.reasoner = this.reasonerFor(formula, isToComplete ? literals : []);
    if (isToComplete) return this.solve(this.reasoner);
    if (violatedCount === 0) return this.adopt(literals);
    this.show(this.reasoner);
    this.stopClock();
  }

  private *compare(job: Job, formula: Formula, goal: Extract<Goal, { kind: 'compare' }>): Task<void> {
    const { solver: settings, memoryMegabytes } = this.setup.settings;
    job.activity = 'Comparing';
    this.contest = new Contest(formula, { ...goal, settings, memoryMegabytes, signal: job.signal });
    yield* waitFor(this.contest.run());
    this.stopClock();
  }

  private reasonerFor(formula: Formula, assumptions: readonly number[]): Reasoner {
    const setup = reasonerSetupOf(this.setup.settings, (log) => this.emit({ log }));
    // The setting names a SAT solver, which could not read soft clauses.
    if (formula.clauseWeights) this.state.externalSolver = setup.external = undefined;
    return new Reasoner(formula, { ...setup, assumptions, options: changedOptions(this.options) });
  }

  private setPins(formula: Formula, pins: readonly number[]): void {
    this.pins = pins;
    this.state.assumptions = pins.map((literal) => named(formula, literal));
    this.state.assumptionText = writeAssumptions(pins, formula);
  }

  /** Pins take the place of an assignment under check. */
  private pinAnew(pins: readonly number[]): void {
    const changes = { assumptions: pins, options: changedOptions(this.options) };
    this.reasoner = this.whole.withAssumptions(changes, this.findings?.models?.current);
    this.setPins(this.formula, pins);
    this.changes?.end();
    this.state.assignment = undefined;
    this.violated = [];
  }

  /** Shows a model that was found elsewhere. */
  private adopt(literals: number[]): void {
    this.whole.adopt(modelOf(literals, this.formula.variableCount));
    this.show(this.whole).takeVerdict();
    this.stopClock();
  }

  private solve(reasoner: Reasoner): void {
    const { scheduler, setup } = this;
    this.monitor?.finish();
    scheduler.cancelAll();
    this.state.failure = undefined;
    this.show(reasoner);
    this.askedAt = scheduler.now;
    const limits = { timeLimit: setup.settings.timeLimit };
    scheduler.start('answer', 'Solving', (job) => this.answer(job, reasoner), limits);
  }

  private *answer(job: Job, asked: Reasoner): Task<void> {
    const settings = { budget: job.budget, onKernel: (kernel: Kernel) => this.watch(kernel) };
    let reasoner = asked;
    if (this.queries && asked.query === undefined) reasoner = yield* this.queries.answerAll(asked, settings);
    else if (asked.whole.clauseWeights) yield* this.show(asked).optimise(settings, this.unpinnedCost);
    else yield* asked.verdict(settings);
    const outOfMemory = this.findings?.optimum?.best?.outOfMemory;
    if (outOfMemory) this.monitor?.finish(false);
    this.stopClock();
    this.queries?.note(reasoner);
    const findings = this.show(reasoner);
    if (reasoner.known.status !== 'unknown') findings.takeVerdict();
    const { optimum } = findings.summary();
    if (findings.optimum?.best?.isOptimal ?? reasoner.known.status !== 'unknown') {
      if (reasoner.assumptions.length === 0) this.unpinnedCost = optimum?.cost;
    } else if (job.isStopped) findings.giveUp('Stopped.');
    else if (outOfMemory) findings.giveUp(outOfMemory);
    else if (!job.budget.isSpent) findings.giveUp('The external solver gave no verdict.');
    else findings.giveUp(`The time limit of ${this.setup.settings.timeLimit} s was reached.`);
  }

  private show(reasoner: Reasoner): Findings {
    const { scheduler, nextRevision, tell } = this;
    if (this.findings?.context.reasoner === reasoner) return this.findings;
    reasoner.keep(this.state.kept && maskOfKept(reasoner.formula, this.state.kept));
    this.findings = new Findings({ scheduler, nextRevision, tell, reasoner, formula: reasoner.formula });
    return this.findings;
  }

  private watch(kernel: Kernel): void {
    const clock = { now: () => this.scheduler.now, nextRevision: this.nextRevision };
    this.monitor = new SearchMonitor(kernel, this.formula, this.options, clock);
  }

  private stopClock(): void {
    this.state.seconds = this.seconds;
    this.askedAt = undefined;
    this.monitor?.finish();
  }

  /** An answer outlasts a later job that runs out of memory. After a failed check, nothing is shown as an answer. */
  private recover(job: Job, error: unknown): void {
    const failure = failureOf(error);
    this.monitor?.finish(false);
    if (failure.kind === 'limit' && job.name !== 'answer' && job.name !== 'begin')
      return this.tell(failure.message);
    this.scheduler.cancelAll();
    this.state.failure = failure;
  }
}
