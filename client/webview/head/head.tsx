import type { JSX } from 'preact';
import { VERDICT_WORDS, type Answer, type Failure, type RunState } from '../../../server/src/protocol/run';
import { describeThreads } from '../../../server/src/protocol/search';
import { Icon, Spinner } from '../controls/icon';
import { StatusIcon } from '../controls/status';
import { counted, duration } from '../format';
import { Assumptions } from './assumptions';
import { RunControls } from './run-controls';
import './head.css';

const FAILURE_TITLES: Record<Failure['kind'], string> = {
  refused: 'Not solved',
  limit: 'Past a limit',
  external: 'External solver failed',
  lost: 'Interrupted',
  internal: 'Internal error',
};

const CHECK_WORDS: Record<Answer['check'], string> = {
  model: 'Model checked',
  proof: 'Proof checked',
  optimum: 'Optimum checked',
  pending: 'Not checked yet',
  none: 'Not checked',
};

/** The heading says these already. */
const VERDICTS_AT_WORK = ['Solving', 'Comparing'];

export function Head({ run }: { run: RunState }): JSX.Element {
  const { formula, answer, activity } = run;
  const [icon, words] = verdictOf(run);
  return (
    <header class="head">
      {activity && !run.isPaused && <div class="progress" />}
      <div class="title">
        <h1 aria-live="polite">
          {icon}
          {words}
        </h1>
        <RunControls run={run} />
      </div>
      <ul class="facts">
        <li class="file">{run.fileName}</li>
        {formula && <li>{counted(formula.variableCount, 'variable')}</li>}
        {formula && <li>{counted(formula.constraintCount, 'constraint')}</li>}
        {run.seconds > 0 && <li>{duration(run.seconds)}</li>}
        {run.search?.threads && <li>{describeThreads(run.search.threads)}</li>}
        {run.externalSolver && <li>by {run.externalSolver}</li>}
      </ul>
      <div class="standing">
        <ul class="facts">
          {answer && answer.status !== 'unknown' && !run.failure && <Check answer={answer} />}
          {answer?.reason && <li>{answer.reason}</li>}
          {activity && !VERDICTS_AT_WORK.includes(activity) && (
            <li>{run.isPaused ? activity : `${activity}…`}</li>
          )}
        </ul>
        <Assumptions run={run} />
      </div>
    </header>
  );
}

function verdictOf(run: RunState): [JSX.Element, string] {
  const { failure, answer, comparison } = run;
  if (failure) return [<Icon name="warning" tone="warning" />, FAILURE_TITLES[failure.kind]];
  if (run.assignment?.violatedCount) return [<StatusIcon status="unsat" />, 'Not a solution'];
  if (answer && run.optimum?.completion === 'complete') return [<StatusIcon status="sat" />, 'Optimum found'];
  if (answer) return [<StatusIcon status={answer.status} />, VERDICT_WORDS[answer.status]];
  if (run.isPaused) return [<Icon name="debug-pause" />, 'Paused'];
  if (run.activity) return [<Spinner />, comparison ? 'Comparing' : 'Solving'];
  if (comparison) return [<Icon name="graph-line" />, 'Comparison'];
  return [<StatusIcon status="unknown" />, VERDICT_WORDS.unknown];
}

function Check({ answer: { check } }: { answer: Answer }): JSX.Element {
  const hasPassed = check === 'model' || check === 'proof' || check === 'optimum';
  return (
    <li class="check">
      <Icon name={hasPassed ? 'verified' : 'unverified'} tone={hasPassed ? 'sat' : ''} />
      {CHECK_WORDS[check]}
    </li>
  );
}
