import { parseAssignment } from '../../dimacs/assignment';
import { parseAssumptions } from '../../dimacs/assumptions';
import type { Formula } from '../../dimacs/formula';
import type { FormulaSummary } from '../../protocol/run';
import { stoppedAnswer } from '../../protocol/run-transitions';
import type { Goal } from '../../protocol/solving';
import { violatedConstraints } from '../../reasoning/models/check-assignment';
import { checkModel } from '../../solver/check-model';
import type { Task } from '../../solver/task';
import { Contest } from '../compare/compare';
import { readBytes, readFormula } from '../../platform/files';
import { modelOf } from '../model-of';
import { failureOfRefusal, refusal, RefusedError } from './failures';
import { Inquiry } from './inquiry';
import type { Job } from './job';
import type { Run } from './run';
import type { RunSetup } from './setup';

/** Gets a run's formula, and sets about the goal that the user gave it. */
export class Pursuit {
  inquiry?: Inquiry;
  contest?: Contest;
  /** The constraints that the assignment under check fails. */
  violated: number[] = [];

  constructor(
    readonly run: Run,
    private readonly setup: RunSetup,
  ) {
    run.describe = () => this.inquiry?.summary() ?? { comparison: this.contest?.comparison };
    run.scheduler.start('begin', 'Starting', (job) => this.begin(job));
  }

  /** Pins and assumptions take the place of an assignment under check. */
  dropAssignment(): void {
    this.run.state.assignment = undefined;
    this.violated = [];
  }

  private *begin(job: Job): Task<void> {
    const { goal, settings } = this.setup;
    const { state } = this.run;
    try {
      const formula = yield* this.read(job);
      state.formula = summaryOf(formula);
      if (goal.kind === 'compare') return yield* this.compare(job, formula, goal);
      state.externalSolver = settings.external?.[0]?.split(/[\\/]/).pop();
      const inquiry = (this.inquiry = new Inquiry(this.run, formula, settings));
      if (goal.kind === 'check') yield* this.check(job, inquiry, goal);
      else solve(inquiry, goal);
    } catch (error) {
      if (!job.isStopped) throw error;
      this.inquiry = undefined;
      state.answer = stoppedAnswer();
    }
  }

  private *read(job: Job): Task<Formula> {
    const { source, settings } = this.setup;
    if ('formula' in source) return source.formula;
    job.activity = 'Reading';
    const onProgress = (bytes: number, total?: number): void => {
      if (total) job.activity = `Reading (${Math.floor((100 * bytes) / total)}%)`;
    };
    const memoryLimit = settings.memoryMegabytes && settings.memoryMegabytes * 2 ** 20;
    const parsed = yield* job.wait(
      readFormula(source.file, { hints: false, memoryLimit, signal: job.signal, onProgress }),
    );
    job.signal.throwIfAborted();
    if (parsed.refusal) throw new RefusedError(failureOfRefusal(parsed.refusal));
    return parsed.formula;
  }

  private *check(
    job: Job,
    inquiry: Inquiry,
    { text = '', file }: Extract<Goal, { kind: 'check' }>,
  ): Task<void> {
    const { formula } = inquiry;
    job.activity = 'Checking the assignment';
    const assignment = parseAssignment(
      file ? yield* job.wait(readBytes(file, { signal: job.signal })) : text,
      formula,
    );
    if (assignment.error !== undefined) throw refusal(assignment.error);
    const { literals } = assignment;
    if (literals.length === 0)
      throw refusal('This answer has a verdict but no values, so there is nothing to check.');
    // Each query sees only some of the constraints, so it is their answers that tell.
    this.violated = formula.queries.length > 0 ? [] : yield* violatedConstraints(formula, literals);
    this.run.state.assignment = {
      revision: this.run.nextRevision(),
      assignedCount: literals.length,
      isTotal: literals.length === formula.variableCount,
      violatedCount: this.violated.length,
    };
    if (this.violated.length > 0) inquiry.stopClock();
    else if (this.run.state.assignment.isTotal && formula.queries.length === 0) adopt(inquiry, literals);
    else inquiry.ask(literals);
  }

  private *compare(
    job: Job,
    formula: Formula,
    { configurations, timeLimit }: Extract<Goal, { kind: 'compare' }>,
  ): Task<void> {
    const { solver, memoryMegabytes } = this.setup.settings;
    const startedAt = this.run.scheduler.now;
    const onProgress = (): void => void (this.run.state.seconds = this.run.scheduler.now - startedAt);
    job.activity = 'Comparing';
    this.contest = new Contest(formula, {
      configurations,
      timeLimit,
      settings: solver,
      memoryMegabytes,
      signal: job.signal,
      onProgress,
    });
    yield* job.wait(this.contest.run());
  }
}

export function readAssumptions(text: string, formula: Formula): number[] {
  const assumptions = parseAssumptions(text, formula);
  if (assumptions.error !== undefined) throw refusal(assumptions.error);
  return assumptions.literals;
}

function solve(inquiry: Inquiry, { assumptions = '', model }: Extract<Goal, { kind: 'solve' }>): void {
  inquiry.setPins(readAssumptions(assumptions, inquiry.formula));
  if (model) adopt(inquiry, model);
  else inquiry.ask(inquiry.pins);
}

function adopt(inquiry: Inquiry, literals: number[]): void {
  const model = modelOf(literals, inquiry.formula.variableCount);
  checkModel(inquiry.formula, model, inquiry.pins);
  inquiry.adopt(model);
}

function summaryOf({
  variableCount,
  constraintCount,
  names,
  headings,
  groups,
  projection,
}: Formula): FormulaSummary {
  return {
    variableCount,
    constraintCount,
    hasNames: names.byVariable.size > 0,
    hasHeadings: headings.length > 0,
    hasGroups: groups !== undefined,
    bitVectorCount: names.bitVectors.length,
    projectionSize: projection?.length,
  };
}
