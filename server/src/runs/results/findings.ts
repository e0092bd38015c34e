import type { Answer, RunState } from '../../protocol/run';
import type { VerdictSettings } from '../../reasoning/solving/verdict';
import type { Task } from '../../solver/task';
import { required, type Context } from './context';
import { Explanations } from './explanations';
import { Essentials } from './sat/essentials';
import { Models } from './sat/models';
import { OptimumResult } from './sat/optimum';
import { Suspects } from './suspects';
import { Cores } from './unsat/cores';
import { Repairs } from './unsat/repairs';

/** What the panel shows of one reasoner's answers. Each part starts its own jobs, and serves its own pages. */
export class Findings {
  readonly essentials: Essentials;
  readonly explanations: Explanations;
  readonly suspects: Suspects;
  models?: Models;
  /** Set for a MaxSAT problem. */
  optimum?: OptimumResult;
  unsat?: { cores: Cores; repairs: Repairs };
  private whyUndecided?: string;

  constructor(readonly context: Context) {
    this.suspects = new Suspects(context);
    this.essentials = new Essentials(context);
    this.explanations = new Explanations(context, () => undefined);
  }

  summary(): Partial<RunState> {
    return {
      answer: this.answer(),
      ...this.models?.summary(),
      ...this.essentials.summary(),
      ...this.optimum?.summary(),
      core: this.unsat?.cores.summary(),
      repairs: this.unsat?.repairs.summary(),
      ...this.explanations.summary(),
      ...this.suspects.summary(),
    };
  }

  /** Reaches the verdict of a MaxSAT problem, and then goes on to its cheapest model. */
  *optimise(settings: VerdictSettings, unpinnedCost?: string): Task<void> {
    this.optimum = new OptimumResult(this.context, unpinnedCost);
    yield* this.optimum.find(settings);
  }

  /** After 'unsat' this starts the work that follows: the check, the core, and the reason. */
  takeVerdict(): void {
    const { context, explanations, essentials } = this;
    const { known } = context.reasoner;
    this.suspects.find();
    if (known.status === 'sat')
      this.models = new Models(context, known.model, () => essentials.forgetImplicant());
    if (known.status !== 'unsat') return;
    const cores = new Cores(context, {
      onReplaced: () => explanations.explain(),
      onMinimal: () => explanations.takeMinimalCore(),
    });
    this.unsat = { cores, repairs: new Repairs(context) };
    cores.find();
    explanations.explain();
  }

  giveUp(reason: string): void {
    this.whyUndecided = reason;
  }

  requireModels(): Models {
    return required(this.models, 'model');
  }

  requireOptimum(): OptimumResult {
    return required(this.optimum, 'cost: this is no MaxSAT problem');
  }

  /** The other models of a MaxSAT problem have other costs, so they can't stand in for the one on show. */
  requireListing(): Models {
    if (this.optimum)
      throw new Error(
        'A MaxSAT problem shows its best model. Pin a variable to see the best one with that value.',
      );
    return this.requireModels();
  }

  requireUnsat(): NonNullable<Findings['unsat']> {
    return required(this.unsat, 'core: the formula has not been found unsatisfiable');
  }

  explain(forced?: number): void {
    if (forced !== undefined) return this.explanations.explain(forced);
    const { cores } = this.requireUnsat();
    if (!cores.current && !this.context.scheduler.has('core')) cores.find();
    this.explanations.explain();
  }

  private answer(): Answer | undefined {
    if (this.models && this.optimum) return { reason: this.whyUndecided, ...this.optimum.answer() };
    if (this.models) return { status: 'sat', check: 'model', canSaveProof: false };
    if (this.whyUndecided !== undefined)
      return { status: 'unknown', check: 'none', reason: this.whyUndecided, canSaveProof: false };
    if (!this.unsat) return undefined;
    const { reasoner, scheduler } = this.context;
    const canSaveProof = hasProofToSave(this.context);
    const { known } = reasoner;
    if (known.status === 'unsat' && known.grounds.kind === 'certificate')
      return { status: 'unsat', check: 'proof', canSaveProof, isByCertificate: true };
    if (reasoner.isChecked) return { status: 'unsat', check: 'proof', canSaveProof };
    const reason = this.unsat.cores.whyUnchecked;
    if (!reason && scheduler.has('core')) return { status: 'unsat', check: 'pending', canSaveProof };
    return { status: 'unsat', check: 'none', reason: reason ?? 'Stopped.', canSaveProof };
  }
}

/** A checked verdict may have come without a clausal proof. One is then searched for when the user saves it. */
function hasProofToSave({ reasoner: { refutation, known, isChecked } }: Context): boolean {
  if (refutation) return refutation.check !== undefined;
  return isChecked && known.status === 'unsat' && known.grounds.kind !== 'claim';
}
