import type { Listing, RunState } from '../../../protocol/run';
import { primeImplicant } from '../../../reasoning/models/implicant';
import type { Model } from '../../../reasoning/question';
import type { Task } from '../../../solver/task';
import type { Job } from '../../run/scheduler';
import { completionOf, type Context } from '../context';

/** A set of variables that may still be growing. */
export class VariableSet {
  size = 0;
  revision: number;
  isComplete = false;
  private readonly members: Uint8Array;

  constructor(private readonly context: Context) {
    this.members = new Uint8Array(context.formula.variableCount + 1);
    this.revision = context.nextRevision();
  }

  has(variable: number): boolean {
    return this.members[variable] === 1;
  }

  add(literal: number): void {
    this.members[Math.abs(literal)] = 1;
    this.size++;
    this.revision = this.context.nextRevision();
  }

  listing(job: string): Listing {
    return {
      revision: this.revision,
      size: this.size,
      completion: completionOf(this.context, job, this.isComplete),
    };
  }
}

/** The variables that matter: in every model (the backbone), and in the one on show (a prime implicant). */
export class Essentials {
  backbone?: VariableSet;
  implicant?: VariableSet;

  constructor(private readonly context: Context) {}

  summary(): Pick<RunState, 'backbone' | 'implicant'> {
    return { backbone: this.backbone?.listing('backbone'), implicant: this.implicant?.listing('implicant') };
  }

  findBackbone(): void {
    const backbone = (this.backbone = new VariableSet(this.context));
    this.context.scheduler.start('backbone', 'Finding the backbone', (job) =>
      this.backboneTask(job, backbone),
    );
  }

  findImplicant(model: Model): void {
    const implicant = (this.implicant = new VariableSet(this.context));
    this.context.scheduler.start('implicant', 'Finding a prime implicant', () =>
      this.implicantTask(model, implicant),
    );
  }

  forgetImplicant(): void {
    this.context.scheduler.cancel('implicant');
    this.implicant = undefined;
  }

  private *backboneTask({ budget }: Job, backbone: VariableSet): Task<void> {
    const found = yield* this.context.reasoner.backbone({
      budget,
      onLiteral: (literal) => backbone.add(literal),
    });
    backbone.isComplete = found.isComplete;
  }

  private *implicantTask(model: Model, implicant: VariableSet): Task<void> {
    const found = yield* primeImplicant(this.context.formula, model, this.context.reasoner.questionWith());
    for (const literal of found) implicant.add(literal);
    implicant.isComplete = true;
  }
}
