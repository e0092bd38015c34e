import type { Answer, RunState } from '../../protocol/run';
import type { Model } from '../../reasoning/question';
import { required, type Context } from './context';
import { Cores } from './unsat/cores';
import { Essentials } from './sat/essentials';
import { Explanations } from './explanations';
import { Models } from './sat/models';
import { Refuted, type Claim } from './unsat/refuted';
import { Repairs } from './unsat/repairs';

/** All that is known about one formula under one set of assumptions. */
export class Findings {
  readonly essentials: Essentials;
  readonly explanations: Explanations;
  models?: Models;
  unsat?: { refuted: Refuted; cores: Cores; repairs: Repairs };
  private whyUndecided?: string;

  constructor(readonly context: Context) {
    this.essentials = new Essentials(context);
    this.explanations = new Explanations(context);
  }

  get answer(): Answer | undefined {
    if (this.models) return { status: 'sat', check: 'model', canSaveProof: false };
    if (this.whyUndecided === undefined) return this.unsat?.refuted.answer;
    return { status: 'unknown', check: 'none', reason: this.whyUndecided, canSaveProof: false };
  }

  summary(): Partial<RunState> {
    return {
      answer: this.answer,
      ...this.models?.summary(),
      ...this.essentials.summary(),
      core: this.unsat?.cores.summary(),
      repairs: this.unsat?.repairs.summary(),
      explanation: this.explanations.summary(),
    };
  }

  /** The model has been checked. */
  satisfy(model: Model): void {
    this.models = new Models(this.context, model, () => this.essentials.forgetImplicant());
  }

  /** Starts the work that follows: the check, the core, and the explanation of a small one. */
  refute(claim: Claim): void {
    const { context, explanations } = this;
    const refuted = new Refuted(context, claim);
    const cores = new Cores(context, refuted, {
      onReplaced: () => explanations.forget(),
      onMinimal: (core) => explanations.explainIfSmall(core),
    });
    this.unsat = { refuted, cores, repairs: new Repairs(context) };
    cores.find();
  }

  giveUp(reason: string): void {
    this.whyUndecided = reason;
  }

  requireModels(): Models {
    return required(this.models, 'model');
  }

  requireUnsat(): NonNullable<Findings['unsat']> {
    return required(this.unsat, 'core: the formula has not been found unsatisfiable');
  }

  explain(forced?: number): void {
    if (forced !== undefined) return this.explanations.explainForced(forced);
    const { cores, refuted } = this.requireUnsat();
    if (!cores.current && !this.context.scheduler.has('core')) cores.find();
    this.explanations.explainCore(() => ({ core: cores.current, refutation: refuted.refutation }));
  }
}
