/** At most k in the binomial encoding, for k above 1: a clause against each k + 1 of the literals. */
import { literalsOf, rowCount } from '../../dimacs/formula';
import { isPauseDue } from '../../solver/pacing';
import { indexOccurrences, slotOf, type Occurrences } from '../../propagation/occurrences';
import type { Task } from '../../solver/task';
import { upperBound, type Recovered } from '../constraint';
import { fingerprint, fingerprintOfSet, spelledOut, type Residue } from './residue';

/** Look-ups for each literal of the formula. */
const EFFORT = 8;
/** Among more, it is not worth looking for a bound on literals of both signs. */
const MOST_CLAUSES_OF_MIXED_SIGNS = 5000;

export function* findSubsetEncodings(residue: Residue): Task<Recovered[]> {
  const search = new SubsetSearch(residue, yield* indexOccurrences(residue));
  const seeds: number[] = [];
  for (let clause = 0; clause < rowCount(residue); clause++) {
    if (search.admit(clause)) seeds.push(clause);
    if (isPauseDue(clause, 4)) yield;
  }
  const found: Recovered[] = [];
  for (const [index, seed] of seeds.entries()) {
    const constraint = search.grow(seed);
    if (constraint) found.push(constraint);
    if (isPauseDue(index, 16)) yield;
  }
  return found;
}

class SubsetSearch {
  private readonly byFingerprint = new Map<number, number>();
  private readonly isUsed: Uint8Array;
  /** By literal: 1 for those of the seed at hand. */
  private readonly isInSeed: Uint8Array;
  private effort: number;

  constructor(
    private readonly residue: Residue,
    private readonly occurrences: Occurrences,
  ) {
    this.isUsed = new Uint8Array(rowCount(residue));
    this.isInSeed = new Uint8Array(occurrences.starts.length);
    this.effort = EFFORT * residue.literals.length + 100_000;
  }

  /** In the smallest such encoding, each literal is in as many clauses as a clause has literals. */
  admit(clause: number): boolean {
    const { literals: all, offsets } = this.residue;
    const { starts } = this.occurrences;
    const size = offsets[clause + 1] - offsets[clause];
    if (size < 3) return false;
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++) {
      const slot = slotOf(all[at]);
      const isOfOtherSign =
        all[at] * all[offsets[clause]] < 0 && this.isUsed.length > MOST_CLAUSES_OF_MIXED_SIGNS;
      if (isOfOtherSign || starts[slot + 1] - starts[slot] < size) return false;
    }
    this.byFingerprint.set(fingerprintOfSet(all, offsets[clause], offsets[clause + 1]), clause);
    return true;
  }

  grow(seed: number): Recovered | undefined {
    if (this.isUsed[seed] || this.effort < 0) return undefined;
    const members = Array.from(literalsOf(this.residue, seed));
    const size = members.length;
    const clauses = [seed];
    for (const candidate of this.candidatesFor(members)) {
      const before = clauses.length;
      if (this.collect(members, 0, size - 1, fingerprint(candidate), clauses)) members.push(candidate);
      else clauses.length = before;
    }
    if (members.length === size) return undefined;
    for (const clause of clauses) this.isUsed[clause] = 1;
    const negated = members.map((literal) => -literal);
    return spelledOut(this.residue, clauses, 'subsets', upperBound(negated, size - 1));
  }

  /** The literals that can stand in for the seed's most used one. */
  private candidatesFor(seed: number[]): Set<number> {
    const { isInSeed } = this;
    const { literals, offsets } = this.residue;
    const { starts, rows } = this.occurrences;
    const slots = seed.map(slotOf);
    const usesOf = (slot: number): number => starts[slot + 1] - starts[slot];
    const rarest = slots.reduce((best, slot) => (usesOf(slot) < usesOf(best) ? slot : best));
    this.effort -= usesOf(rarest);
    for (const slot of slots) isInSeed[slot] = 1;
    const candidates = new Set<number>();
    for (let use = starts[rarest]; use < starts[rarest + 1]; use++) {
      const clause = rows[use];
      if (offsets[clause + 1] - offsets[clause] !== seed.length) continue;
      let strangers = 0;
      let stranger = 0;
      for (let at = offsets[clause]; at < offsets[clause + 1] && strangers < 2; at++) {
        if (isInSeed[slotOf(literals[at])]) continue;
        strangers++;
        stranger = literals[at];
      }
      if (strangers === 1 && !isInSeed[slotOf(-stranger)] && !candidates.has(-stranger))
        candidates.add(stranger);
    }
    for (const slot of slots) isInSeed[slot] = 0;
    return candidates;
  }

  /** Looks up the clause for each way to add `count` more members from `from` on. False if one is missing. */
  private collect(members: number[], from: number, count: number, sum: number, clauses: number[]): boolean {
    if (count === 0) {
      const clause = this.byFingerprint.get(sum);
      this.effort--;
      return clause !== undefined && clauses.push(clause) > 0;
    }
    for (let index = from; index + count <= members.length; index++)
      if (!this.collect(members, index + 1, count - 1, sum + fingerprint(members[index]), clauses))
        return false;
    return true;
  }
}
