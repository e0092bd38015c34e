import { CHECKED, invariant, newBytes, resizeBytes, type ByteArray } from '../../portable/arrays';
import { positive } from '../support/literals';
import type { Trail } from './trail';

export enum Trait {
  /** Its clauses are on the extension stack, and the search does not assign it. */
  Eliminated = 1,
  /** Never eliminated: the caller has frozen it, assumed it, or brought it back. */
  Frozen = 2,
  /** Back in the search, with its clauses still on the extension stack. */
  Returning = 4,
  /** Elimination has failed on it, and none of its clauses has gone since. */
  Resistant = 8,
  /** Subsumption has tried all its clauses, and it has gained none since. */
  Compared = 16,
  /** The host is told of each of its assignments. */
  Observed = 32,
  /** Never eliminated, because an equation or a backdoor is stated in it. */
  Pinned = 64,
}

/** The traits that keep a variable from being eliminated or substituted. */
export const KEPT: i32 = Trait.Frozen | Trait.Pinned;

/** Whether the search could decide it now. @inline */
export function isOpen(variables: Variables, trail: Trail, variable: i32): boolean {
  return trail.values[positive(variable)] === 0 && !variables.has(variable, Trait.Eliminated);
}

export class Variables {
  count: i32 = 0;
  /** The highest variables are the engine's own, and the host never hears of them. */
  addedCount: i32 = 0;
  eliminatedCount: i32 = 0;
  private traits: ByteArray = newBytes(0);

  givenCount(): i32 {
    return this.count - this.addedCount;
  }

  resize(capacity: i32): void {
    this.traits = resizeBytes(this.traits, capacity);
  }

  /** Whether it has any of the traits. @inline */
  has(variable: i32, traits: i32): boolean {
    return (this.traits[variable] & traits) !== 0;
  }

  /** @inline */
  give(variable: i32, traits: i32): void {
    this.traits[variable] |= traits;
  }

  /** @inline */
  take(variable: i32, traits: i32): void {
    this.traits[variable] &= ~traits;
  }

  eliminate(variable: i32): void {
    if (CHECKED)
      invariant(
        !this.has(variable, Trait.Eliminated | KEPT),
        'variables: a frozen or eliminated variable is not eliminated',
      );
    this.give(variable, Trait.Eliminated);
    this.eliminatedCount++;
  }
}
