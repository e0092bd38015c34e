/** What each premise and lemma of a certificate says, in the one form that its steps add up. */
import type { Certificate, CountLemma, Premise, ScaledLemma } from './format';

/** The weights of the true literals add up to at least `bound` or, for a parity, to `bound` modulo 2. */
export interface Claim {
  isParity: boolean;
  literals: readonly number[];
  weightAt(index: number): bigint;
  bound: bigint;
  when: readonly number[];
}

/** Undefined if the certificate has nothing of that number. */
export function claimAt(certificate: Certificate, index: number): Claim | undefined {
  const lemma = certificate.lemmas[index - certificate.premises.length];
  if (!lemma || !('scale' in lemma)) return plainClaimAt(certificate, index);
  const base = plainClaimAt(certificate, lemma.scale);
  if (!base) return undefined;
  const weightAt = (at: number): bigint => (at < base.literals.length ? base.weightAt(at) : -base.bound);
  return { ...base, literals: [...base.literals, lemma.with], weightAt, bound: 0n };
}

export function provesScaling(
  certificate: Certificate,
  lemma: ScaledLemma,
  clauseAt: (premise: number) => number[],
): boolean {
  const base = plainClaimAt(certificate, lemma.scale);
  const rests = lemma.by.map((index) => clauseAt(index).filter((literal) => literal !== lemma.with));
  const forcing = new Set(rests.flatMap((rest) => (rest.length === 1 ? -rest[0] : [])));
  return base !== undefined && !base.isParity && base.literals.every((literal) => forcing.has(literal));
}

function plainClaimAt({ premises, lemmas }: Certificate, index: number): Claim | undefined {
  if (index < premises.length) return claimOfPremise(premises[index]);
  const lemma = lemmas[index - premises.length];
  return lemma && !('scale' in lemma) ? claimOfLemma(lemma) : undefined;
}

function claimOfPremise(premise: Premise): Claim {
  const plain = { isParity: false, weightAt: (): bigint => 1n, bound: 1n, when: [] };
  if (Array.isArray(premise)) return { ...plain, literals: [...new Set(premise)] };
  if ('assume' in premise) return { ...plain, literals: [premise.assume] };
  if ('xor' in premise) return { ...plain, literals: premise.xor, isParity: true };
  const [sign, bound] = 'atMost' in premise ? [-1n, premise.atMost] : [1n, premise.atLeast];
  const weightAt = (index: number): bigint => sign * BigInt(premise.weights?.[index] ?? 1);
  return { ...plain, literals: premise.of, weightAt, bound: sign * BigInt(bound) };
}

function claimOfLemma(lemma: CountLemma): Claim {
  const { of: literals, when } = lemma;
  return 'parity' in lemma
    ? { isParity: true, literals, when, weightAt: () => 1n, bound: BigInt(lemma.parity) }
    : { isParity: false, literals, when, weightAt: () => -1n, bound: -BigInt(lemma.atMost) };
}
