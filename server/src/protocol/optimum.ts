/** What the panel shows of a MaxSAT problem. Costs are in decimal, since they can pass 2^53. */
import type { ConstraintRow, HeadingRow } from './pages';
import type { Completion, Listing, NamedLiteral, Revised } from './run';

/** Its revision changes when a bound moves: the time to ask for `boundsHistory` again. */
export interface OptimumSummary extends Revised {
  /** It is complete when the bounds have met. */
  completion: Completion;
  cost: string;
  lowerBound: string;
  /** Present once the search has ended. Its size counts soft clauses. */
  givenUp?: Revised & { size: number };
  /** The optimum without the pins, where that is known. */
  unpinnedCost?: string;
}

/** The bounds are rounded, since they are only drawn. */
export interface BoundsSample {
  seconds: number;
  lowerBound: number;
  cost: number;
}

export interface WishRow extends ConstraintRow {
  weight: string;
  /** To pin any of these is to keep the wish. A long clause gives only its first few. */
  literals: NamedLiteral[];
}

export type GivenUpRow = WishRow | HeadingRow;

/** Why the cost can't be less or, with `wish`, what it would cost to keep that soft clause. Its size counts rows. */
export interface AccountSummary extends Listing {
  wish?: WishRow;
}

export interface AccountRow {
  kind: 'title' | 'heading' | 'wish' | 'sentence';
  depth: number;
  text: string;
  /** Where a wish or a heading stands. */
  line?: number;
}
