/**
 * Checks a lower bound on the cost, and shares no code with the search that found it (after Berg, Bogaerts,
 * Nordström, Oertel and Vandesande, "Certified Core-Guided MaxSAT Solving", CADE 2023).
 *
 * It redoes the sums, and writes down as clauses that some claim is the first to be wrong: stage variable k says
 * that the first k claims hold. A hardened wish is a clause only from its stage on, so no claim can rest on its
 * own consequences. A model that is cheaper than the bound would satisfy these clauses, and the DRAT checker
 * confirms that nothing does.
 */
import { checkProof } from '../../solver/proof/check';
import type { CheckOptions, ProofFailed, ProofUnchecked } from '../../solver/proof/result';
import { tooLarge } from '../../solver/proof/result';
import { StepWriter } from '../../solver/proof/writing/step-writer';
import type { Task } from '../../solver/task';
import { isPauseDue } from '../../solver/pacing';
import type { BoundStep, Certificate, CoreStep, DigitStep, ExclusiveStep, JointStep } from './certificate';
import { ClauseCollector, type Problem } from './problem';

export type BoundCheck = { status: 'verified' } | ProofFailed | ProofUnchecked;

class BadStep extends Error {}

function demand(isSound: boolean, fault: string): asserts isSound {
  if (!isSound) throw new BadStep(fault);
}

/** Verified means that no model of the problem costs less than `bound`. */
export function* checkLowerBound(
  problem: Problem,
  { steps, proof, tree }: Certificate,
  bound: bigint,
  options: CheckOptions = {},
): Task<BoundCheck> {
  if (tree) {
    const message = tree.objectionTo(bound);
    return message === undefined ? { status: 'verified' } : { status: 'failed', message };
  }
  if (proof?.isOverflowed) return tooLarge(proof.megabytes);
  const ledger = new Ledger(problem, steps, proof?.chunks ?? [], bound);
  for (const [index, step] of steps.entries()) {
    try {
      ledger.apply(step);
    } catch (error) {
      if (!(error instanceof BadStep)) throw error;
      return { status: 'failed', message: `Step ${index + 1} of the bound ${error.message}.` };
    }
    if (step.kind === 'exclusive' || isPauseDue(index)) yield;
  }
  if (ledger.sum < bound)
    return { status: 'failed', message: `The steps add up to ${ledger.sum}, not ${bound}.` };
  ledger.clauses.add([-ledger.stage]);
  const format = { kind: 'drat', binary: true } as const;
  return yield* checkProof(ledger.clauses.toList(ledger.stage), ledger.proof, { ...options, format });
}

/** Throughout, a model in which the claims hold costs at least `sum` plus the weights of its false wishes. */
class Ledger {
  sum: bigint;
  stage: number;
  readonly clauses = new ClauseCollector();
  readonly proof: Uint8Array[] = [];
  private readonly weights = new Map<number, bigint>();
  private readonly digits = new Map<string, number>();
  private readonly cores = new Set<BoundStep>();
  private lastVariable: number;
  private chunksUsed = 0;

  constructor(
    problem: Problem,
    private readonly steps: readonly BoundStep[],
    private readonly chunks: readonly Uint8Array[],
    private readonly bound: bigint,
  ) {
    this.sum = problem.baseCost;
    this.lastVariable = problem.selection.variableCount;
    this.stage = this.lastVariable + steps.filter((step) => 'variable' in step).length + 1;
    this.clauses.addAll(problem.hard);
    this.clauses.addAll(problem.selection);
    this.clauses.add([this.stage]);
    problem.wishes.forEach((wish, row) => this.addWeight(wish, problem.weights[row]));
  }

  apply(step: BoundStep): void {
    if (step.kind === 'core') this.applyCore(step);
    else if (step.kind === 'exclusive') this.applyExclusive(step);
    else if (step.kind === 'joint') this.applyJoint(step);
    else if (step.kind === 'digit') this.applyDigit(step);
    else {
      const weight = this.weights.get(step.wish);
      demand(weight !== undefined && this.sum + weight >= this.bound, 'hardens a wish that is too light');
      this.clauses.add([step.wish, -this.stage]);
    }
  }

  private applyCore(step: CoreStep): void {
    this.takeShares(step);
    this.claimClash(step.wishes, step.provedAt);
    this.sum += step.share;
    this.cores.add(step);
  }

  private applyExclusive(step: ExclusiveStep): void {
    const { wishes, share, variable } = step;
    this.takeShares(step);
    wishes.forEach((wish, index) => {
      for (let other = 0; other < index; other++) this.claimClash([wishes[other], wish], step.provedAt);
    });
    this.sum += share * BigInt(wishes.length - 1);
    this.define(variable);
    this.clauses.add(wishes, -variable);
    this.addWeight(variable, share);
  }

  /** If the new wish is false, then so is one of the others, which had paid the share. */
  private applyJoint(step: JointStep): void {
    const { wishes, share, variable } = step;
    this.takeShares(step);
    this.define(variable);
    for (const wish of wishes) this.clauses.add([wish, -variable]);
    this.clauses.add(
      wishes.map((wish) => -wish),
      variable,
    );
    this.addWeight(variable, share);
  }

  /** Each clause holds when every digit has the value that it stands for. */
  private applyDigit({ core, from, to, count, variable }: DigitStep): void {
    const step = this.steps[core];
    demand(this.cores.has(step) && step.kind === 'core', 'counts a core that does not come before it');
    const isWithin = from >= 0 && to <= step.wishes.length && to - from > 1 && count > 0;
    demand(isWithin && [core, from, to, count].every(Number.isInteger), 'counts outside its core');
    demand(!this.digits.has([core, from, to, count].join()), 'repeats a digit');
    this.define(variable);
    this.digits.set([core, from, to, count].join(), variable);
    const fewerThan = (start: number, end: number, least: number): number[] | undefined => {
      if (least === 0) return [];
      if (end - start === 1) return least === 1 ? [step.wishes[start]] : undefined;
      const digit = this.digits.get([core, start, end, least].join());
      return digit === undefined ? undefined : [-digit];
    };
    const middle = Math.floor((from + to) / 2);
    for (let inLeft = 0; inLeft <= Math.min(count, middle - from); inLeft++) {
      const [left, right] = [fewerThan(from, middle, inLeft), fewerThan(middle, to, count - inLeft)];
      if (left && right) this.clauses.add([...left, ...right], variable);
    }
    // The core has paid for the first failure, and each further one costs a share too.
    if (to - from === step.wishes.length && count > 1) this.addWeight(-variable, step.share);
  }

  private takeShares({ wishes, share }: CoreStep | ExclusiveStep | JointStep): void {
    demand(share > 0n, 'has a share that is not positive');
    for (const wish of wishes) {
      demand((this.weights.get(wish) ?? 0n) >= share, 'takes more than a wish weighs');
      this.addWeight(wish, -share);
    }
  }

  /** The next stage holds if this one does and one of the wishes fails. */
  private claimClash(wishes: readonly number[], provedAt: number): void {
    const next = this.stage + 1;
    for (const wish of wishes) this.clauses.add([wish, -this.stage, next]);
    this.stage = next;
    while (this.chunksUsed < Math.min(provedAt, this.chunks.length))
      this.proof.push(this.chunks[this.chunksUsed++]);
    this.proof.push(lemmas([wishes.map((wish) => -wish), [next]]));
  }

  private define(variable: number): void {
    demand(variable === ++this.lastVariable, 'defines a variable that is not new');
  }

  private addWeight(wish: number, weight: bigint): void {
    this.weights.set(wish, (this.weights.get(wish) ?? 0n) + weight);
  }
}

function lemmas(clauses: number[][]): Uint8Array {
  const writer = new StepWriter(true);
  for (const clause of clauses) {
    writer.marker('a');
    writer.list(clause);
  }
  return writer.take();
}
