/** What the panel shows of a MaxSAT problem. Costs are in decimal, since they can pass 2^53. */
import type { ConstraintRow, HeadingRow } from './pages';
import type { NamedLiteral } from './run';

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

export interface AccountRow {
  kind: 'title' | 'heading' | 'wish' | 'sentence';
  depth: number;
  text: string;
  /** Where a wish or a heading stands. */
  line?: number;
}
