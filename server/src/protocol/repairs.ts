/** Repairs and changes, on their way from a worker to the panel and to the document. */
import type { Phrase } from './pages';

/** One of a `RepairList`'s `items` or, with `isChange`, of its `changes`. */
export interface RepairChoice {
  index: number;
  isChange?: boolean;
}

/** A constraint, and the changes to it of which any one gives a model. */
export interface ChangeGroup {
  phrases: Phrase[];
  lines: number[];
  changes: { index: number; kind: 'raise' | 'lower' | 'drop'; to?: number }[];
}

/** What a repair or a change does to a formula. Constraints are indexed from 0. */
export interface Edit {
  /** Rising. */
  removed: number[];
  /** They stand where the last of those stood. Their helper variables follow the file's last variable. */
  added: number[][];
  variableCount: number;
  /** A constraint that is written with its bound, and stays with another one. */
  rebound?: { row: number; bound: number };
}
