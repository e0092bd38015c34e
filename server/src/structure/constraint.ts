/** What recovery finds: constraints over the user's variables, each with the clauses that encode it. */

/**
 * One step of a proof that clauses imply a constraint (see certificate/lemmas.ts). It gives `variable` the
 * values that the clauses `rows` allow. With variable 0 it only applies the clauses.
 */
export interface Stage {
  variable: number;
  rows: number[];
}

/**
 * `counter` is any encoding with helper variables. The others have none: a clause for each pair, a clause for
 * each subset one larger than the bound, and a clause for each assignment of the wrong parity.
 */
export type Encoding = 'counter' | 'pairwise' | 'subsets' | 'direct';

export interface Recovered {
  kind: 'atMost' | 'atLeast' | 'xor';
  literals: number[];
  /** For `xor`, the number of true literals modulo 2. */
  bound: number;
  /** It holds while all of these are true. */
  when: number[];
  encoding: Encoding;
  /** The indices, rising, of its clauses in the formula. */
  rows: number[];
  helpers: number[];
  /** Made only for the few constraints that a reason cites. */
  proof(): Stage[];
}

/** Clauses that are connected through helper variables. */
export interface Block {
  /** Rising. */
  rows: number[];
}

/** Reads "at most 2 of ¬A, ¬B, ¬C" as its author meant it: at least 1 of A, B, C. */
export function upperBound(
  literals: readonly number[],
  bound: number,
): Pick<Recovered, 'kind' | 'literals' | 'bound'> {
  const sorted = literals.toSorted((a, b) => Math.abs(a) - Math.abs(b));
  const isPlain = bound === 1 && literals.length > 2 && literals.some((literal) => literal > 0);
  if (isPlain || 2 * literals.filter((literal) => literal < 0).length <= literals.length)
    return { kind: 'atMost', literals: sorted, bound };
  return { kind: 'atLeast', literals: sorted.map((literal) => -literal), bound: literals.length - bound };
}

/** A stage for each variable, with the clauses in which it is the last. Other variables play no part. */
export function stagesInOrder(
  order: readonly number[],
  rows: readonly number[],
  literalsAt: (row: number) => Iterable<number>,
): Stage[] {
  const places = new Map(order.map((variable, place) => [variable, place]));
  const stages = order.map((variable): Stage => ({ variable, rows: [] }));
  for (const row of rows) {
    let last = 0;
    for (const literal of literalsAt(row)) last = Math.max(last, places.get(Math.abs(literal)) ?? 0);
    stages[last].rows.push(row);
  }
  return stages;
}
