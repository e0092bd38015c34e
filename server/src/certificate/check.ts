/**
 * Checks a certificate against a formula, without a search and in exact arithmetic. It shares no code with
 * the recovery of constraints or with the reasoning that found the argument.
 */
import type { Formula } from '../dimacs/formula';
import { checkProof } from '../solver/proof/check';
import type { Task } from '../solver/task';
import { claimAt, provesScaling, type Claim } from './claims';
import { CertificateError, type Certificate, type Step } from './format';
import { provesLemma } from './lemmas';
import { cnfOfPremises, findPremises } from './premises';
import { OutOfRoom } from './table';

export type CertificateCheck = { status: 'verified' } | { status: 'failed' | 'unchecked'; message: string };

/** The sum of `coefficient × variable` over the open variables, compared with `bound`. */
interface Sum {
  coefficients: Map<number, bigint>;
  bound: bigint;
}

const LITERALS_A_SLICE = 10_000;

export function* checkCertificate(
  certificate: Certificate,
  formula: Formula,
  assumptions: readonly number[] = [],
): Task<CertificateCheck> {
  const { premises, lemmas, steps } = certificate;
  const clauseAt = (index: number): number[] => {
    const premise = premises[index];
    if (Array.isArray(premise)) return premise;
    throw new CertificateError(`A lemma cites premise ${index}, which is not a clause.`);
  };
  try {
    yield* findPremises(premises, formula, assumptions);
    for (const [index, lemma] of lemmas.entries()) {
      if (
        !('scale' in lemma
          ? provesScaling(certificate, lemma, clauseAt)
          : yield* provesLemma(lemma, clauseAt))
      )
        throw new CertificateError(`Lemma ${index} does not follow from its clauses.`);
      if (index % 16 === 15) yield;
    }
    yield* new Replay(certificate).refute(steps, '');
    return { status: 'verified' };
  } catch (error) {
    if (error instanceof CertificateError) return { status: 'failed', message: error.message };
    if (!(error instanceof OutOfRoom)) throw error;
    return { status: 'unchecked', message: 'Its check needs more memory than is allowed.' };
  }
}

class Replay {
  private readonly truths = new Set<number>();
  private where = '';
  private work = 0;

  constructor(private readonly certificate: Certificate) {}

  /** Throws unless the steps lead from what is true now to a contradiction. Leaves what is true as it was. */
  *refute(steps: readonly Step[], prefix: string): Task<void> {
    const added: number[] = [];
    for (const [index, step] of steps.slice(0, -1).entries()) {
      this.where = `${prefix}${index + 1}`;
      if (!('force' in step || 'suppose' in step)) throw this.fault('comes before the last step of its list');
      const denial = 'force' in step ? -step.force : step.suppose;
      if (this.truths.has(denial) || this.truths.has(-denial)) throw this.fault('sets a variable again');
      this.truths.add(denial);
      if ('suppose' in step) yield* this.refute(step.steps, `${this.where}.`);
      else if (!this.isViolated(step.by)) throw this.fault(`does not force ${step.force}`);
      this.truths.delete(denial);
      this.truths.add(-denial);
      added.push(-denial);
      if (this.work < LITERALS_A_SLICE) continue;
      this.work = 0;
      yield;
    }
    this.where = `${prefix}${steps.length}`;
    const last = steps.at(-1);
    if (!last || !(yield* this.isContradiction(last))) throw this.fault('is no contradiction');
    for (const literal of added) this.truths.delete(literal);
  }

  private *isContradiction(step: Step): Task<boolean> {
    if ('violate' in step) return this.isViolated(step.violate);
    if ('drat' in step) return yield* this.isRefutedBy(step.drat);
    const sum = emptySum();
    const parts = 'add' in step ? step.add : 'addParities' in step ? step.addParities : [];
    for (const [index, part] of parts.entries()) {
      if (typeof part !== 'number') this.addEquation(sum, part);
      else
        this.add(sum, this.claimAt(part, !('add' in step)), 'add' in step ? BigInt(step.times[index]) : 1n);
      if (this.work < LITERALS_A_SLICE) continue;
      this.work = 0;
      yield;
    }
    return 'add' in step ? isOutOfReach(sum) : isOfWrongParity(sum);
  }

  private *isRefutedBy(drat: string): Task<boolean> {
    const format = { kind: 'drat', binary: false } as const;
    const check = yield* checkProof(
      cnfOfPremises(this.certificate.premises),
      [new TextEncoder().encode(drat)],
      { format },
    );
    if (check.status === 'unchecked') throw new OutOfRoom();
    return check.status === 'verified';
  }

  private isViolated(index: number): boolean {
    const claim = this.claimAt(index);
    const sum = this.add(emptySum(), claim, 1n);
    return claim.isParity ? isOfWrongParity(sum) : isOutOfReach(sum);
  }

  /** If two inequalities add up to 0 ≥ 0, both hold with equality. */
  private addEquation(sum: Sum, pair: [number, number]): void {
    const [first, second] = pair.map((index) => this.claimAt(index, false));
    const both = this.add(this.add(emptySum(), first, 1n), second, 1n);
    if (both.bound !== 0n || [...both.coefficients.values()].some((coefficient) => coefficient !== 0n))
      throw this.fault('takes two inequalities for an equation, which they are not');
    this.add(sum, first, 1n);
  }

  private add(sum: Sum, claim: Claim, times: bigint): Sum {
    const { coefficients } = sum;
    sum.bound += times * claim.bound;
    this.work += 1 + claim.literals.length + claim.when.length;
    for (const [index, literal] of claim.literals.entries()) {
      if (this.truths.has(-literal)) continue;
      const weight = times * claim.weightAt(index);
      const isTrue = this.truths.has(literal);
      // A negative literal is 1 less its variable.
      if (isTrue || literal < 0) sum.bound -= weight;
      const variable = Math.abs(literal);
      if (!isTrue)
        coefficients.set(variable, (coefficients.get(variable) ?? 0n) + (literal > 0 ? weight : -weight));
    }
    return sum;
  }

  private claimAt(index: number, isParity?: boolean): Claim {
    const claim = claimAt(this.certificate, index);
    if (!claim) throw this.fault(`cites ${index}, which does not exist`);
    if (isParity !== undefined && claim.isParity !== isParity)
      throw this.fault('adds a parity to an inequality');
    if (!claim.when.every((literal) => this.truths.has(literal)))
      throw this.fault('uses a lemma whose conditions are not known to hold');
    return claim;
  }

  private fault(what: string): CertificateError {
    return new CertificateError(`Step ${this.where} ${what}.`);
  }
}

function emptySum(): Sum {
  return { coefficients: new Map(), bound: 0n };
}

function isOutOfReach({ coefficients, bound }: Sum): boolean {
  let most = 0n;
  for (const coefficient of coefficients.values()) if (coefficient > 0n) most += coefficient;
  return most < bound;
}

function isOfWrongParity({ coefficients, bound }: Sum): boolean {
  return bound % 2n !== 0n && [...coefficients.values()].every((coefficient) => coefficient % 2n === 0n);
}
