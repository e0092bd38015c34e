/** What a helper variable says about a stretch of its constraint's literals. */
export enum HelperKind {
  /** An odd number of them is true. */
  Parity,
  AtLeastTrue,
  AtLeastFalse,
  /** A wire inside a large counter, with no simple meaning of its own. */
  CountingStep,
  /** The same inside a weighted constraint. Its count is its number there. */
  WeighingStep,
}

/** The literals of a constraint from index `from` up to `to`. */
export interface Stretch {
  from: number;
  to: number;
}

/** Takes the clauses of an encoding. */
export interface ClauseSink {
  addClause(literals: ArrayLike<number>): void;
  newHelper(kind: HelperKind, stretch: Stretch, count: number): number;
}

export function negated(literals: ArrayLike<number>): number[] {
  return Array.from(literals, (literal) => -literal);
}
