/** The recovered constraints as the library and the command line's JSON give them. */
import type { Formula } from '../../dimacs/formula';
import type { Described } from './constraints';
import { Phrasing } from './phrasing';

export interface FoundConstraint {
  /** "Exactly" is an `atMost` and an `atLeast` with the same lines. An `expression` is made of gates. */
  kind: 'atMost' | 'atLeast' | 'xor' | 'expression';
  /** For an expression, its variables. */
  literals: number[];
  /** For `xor`, the number of true literals modulo 2. For an expression it is 1. */
  bound: number;
  /** It holds while all of these are true. */
  when: number[];
  /** Such as `totalizer` or `pairwise`. */
  encoding: string;
  /** In the file's names. */
  text: string;
  /** Its clauses, by their places from 1, or their ids in a solver. */
  constraints: number[];
  /** From 1. */
  lines: number[];
}

export function reportConstraints(
  formula: Formula,
  found: readonly Described[],
  numberOf = (row: number): number => row + 1,
): FoundConstraint[] {
  const phrasing = new Phrasing(formula);
  return found.flatMap((each) => {
    const { literals, bound, when, encoding, rows } = each;
    const constraints = [...new Set(rows.map(numberOf))];
    const lines = [...new Set(rows.map((row) => formula.positions.startLines[row] + 1))];
    return (each.kind === 'exactly' ? (['atMost', 'atLeast'] as const) : [each.kind]).map((kind) => {
      const text = phrasing.meaning({ ...each, kind });
      return { kind, literals, bound, when, encoding, text, constraints, lines };
    });
  });
}
