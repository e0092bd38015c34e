import { literalsOf } from '../../../dimacs/formula';
import type { AccountRow, BoundsSample, GivenUpRow, WishRow } from '../../../protocol/optimum';
import type { Page, PageRange } from '../../../protocol/pages';
import type { ParamsOf, RunActions } from '../../../protocol/requests';
import type { Answer, RunState } from '../../../protocol/run';
import { accountFor } from '../../../reasoning/optimising/account';
import type { Bounds, Solution } from '../../../reasoning/optimising/optimum';
import { weightOf, writeCost } from '../../../reasoning/optimising/soft-clauses';
import { accountAsRows } from '../../../reasoning/optimising/telling';
import type { VerdictSettings } from '../../../reasoning/solving/verdict';
import type { Task } from '../../../solver/task';
import type { Job } from '../../run/scheduler';
import { completionOf, required, type Context } from '../context';
import { constraintRow, named, pageOf } from '../rows';
import { CoreRows } from '../unsat/core-rows';

const MAX_SAMPLES = 400;
const PINNABLE_LITERALS = 6;

/** The search for the cheapest model, its check, the soft clauses that it gives up, and the reasons for that. */
export class OptimumResult {
  best?: Solution;
  private bounds?: Bounds;
  private samples: BoundsSample[] = [];
  private givenUp?: { rows: CoreRows; revision: number };
  private account?: { rows: AccountRow[]; wish?: number; isComplete: boolean; revision: number };
  private isChecked = false;
  private whyUnchecked?: string;
  private revision = 0;

  constructor(
    private readonly context: Context,
    private readonly unpinnedCost?: string,
  ) {}

  summary(): Pick<RunState, 'optimum' | 'account'> {
    const { context, bounds, best, givenUp, account } = this;
    if (!bounds) return {};
    const [cost, lowerBound] = [bounds.cost, bounds.lowerBound].map((each) =>
      writeCost(context.reasoner.whole, each),
    );
    return {
      optimum: {
        revision: this.revision,
        completion: completionOf(context, 'answer', best?.isOptimal ?? false),
        cost,
        lowerBound,
        unpinnedCost: this.unpinnedCost,
        givenUp: best && givenUp && { revision: givenUp.revision, size: best.givenUp.length },
      },
      account: account && {
        revision: account.revision,
        completion: completionOf(context, 'account', account.isComplete),
        size: account.rows.length,
        literals: account.wish === undefined ? undefined : this.wishRow(account.wish).literals,
      },
    };
  }

  /** An optimum counts as checked only once both its model and its lower bound are. */
  answer(): Answer {
    const answer = { status: 'sat', canSaveProof: false } as const;
    if (!this.best?.isOptimal) return { ...answer, check: 'model' };
    if (this.isChecked) return { ...answer, check: 'optimum' };
    if (this.context.scheduler.has('check')) return { ...answer, check: 'pending' };
    return { ...answer, check: 'none', reason: this.whyUnchecked ?? 'Stopped.' };
  }

  /** Runs within the job that gives the answer, and starts the check. */
  *find(settings: VerdictSettings): Task<void> {
    const { reasoner, scheduler, nextRevision } = this.context;
    const start = scheduler.now;
    const note = (bounds: Bounds): void => this.note(bounds, scheduler.now - start);
    const found = yield* reasoner.optimum({ ...settings, onProgress: note });
    if (found.status !== 'sat') return;
    note(found);
    this.best = found;
    const rows = new CoreRows(reasoner.whole, { unit: 'constraint', constraints: found.givenUp });
    this.givenUp = { rows, revision: nextRevision() };
    if (found.isOptimal) scheduler.start('check', 'Checking the optimum', (job) => this.check(job));
  }

  explain(request: ParamsOf<RunActions['explainCost']>): void {
    if (request.ifUnasked && this.account) return;
    const wish = request.wish && request.wish - 1;
    const { scheduler, nextRevision, reasoner } = this.context;
    const best = required(this.best, 'best model yet');
    if (wish !== undefined && !best.givenUp.includes(wish))
      throw new Error('That soft clause is not given up.');
    this.account = { rows: [], wish, isComplete: false, revision: nextRevision() };
    const insistence = wish === undefined ? undefined : { constraint: wish };
    const show = (rows: AccountRow[], isComplete: boolean): unknown =>
      (this.account = { rows, wish, isComplete, revision: nextRevision() });
    scheduler.start('account', 'Explaining the cost', function* ({ budget }) {
      const account = yield* accountFor(reasoner, best, { insistence, budget });
      show(accountAsRows(reasoner.whole, account), account.isComplete);
    });
  }

  history(): BoundsSample[] {
    return this.samples;
  }

  givenUpPage(range: PageRange): Page<GivenUpRow> {
    const { total, rows } = required(this.givenUp, 'best model yet').rows.page(range);
    return { total, rows: rows.map((row) => (row.kind === 'heading' ? row : this.wishRow(row.number - 1))) };
  }

  accountPage(range: PageRange): Page<AccountRow> {
    const rows = this.account?.rows ?? [];
    return pageOf(rows.length, range, (index) => rows[index]);
  }

  private wishRow(constraint: number): WishRow {
    const { whole } = this.context.reasoner;
    const literals = Array.from(literalsOf(whole, constraint).subarray(0, PINNABLE_LITERALS), (literal) =>
      named(whole, literal),
    );
    return {
      ...constraintRow(whole, constraint),
      weight: writeCost(whole, weightOf(whole, constraint)),
      literals,
    };
  }

  private note(bounds: Bounds, seconds: number): void {
    const { reasoner, nextRevision } = this.context;
    const [cost, lowerBound] = [bounds.cost, bounds.lowerBound].map((each) =>
      Number(writeCost(reasoner.whole, each)),
    );
    if (this.samples.length === MAX_SAMPLES) this.samples = thinned(this.samples);
    this.samples.push({ seconds, cost, lowerBound });
    this.bounds = bounds;
    this.revision = nextRevision();
  }

  private *check({ budget }: Job): Task<void> {
    const check = yield* this.context.reasoner.checkOptimum({ budget });
    this.isChecked = check.isChecked;
    if (!check.isChecked) this.whyUnchecked = check.message;
  }
}

/** Keeps the first, and the last of each short span of time. */
function thinned(samples: BoundsSample[]): BoundsSample[] {
  const span = samples[samples.length - 1].seconds / (MAX_SAMPLES / 2) || 1;
  const spanOf = (index: number): number => Math.floor((samples.at(index)?.seconds ?? Infinity) / span);
  return samples.filter((_, index) => index === 0 || spanOf(index) !== spanOf(index + 1));
}
