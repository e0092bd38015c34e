import { newFloats, type FloatArray } from '../../portable/arrays';

/** What a queue holds until its owner attaches scores. */
export const NO_SCORES: FloatArray = newFloats(0);

/** The one order of all queues: the higher score first, then the lower item. @inline */
export function precedes(item: i32, score: f64, other: i32, otherScore: f64): boolean {
  return score > otherScore || (score === otherScore && item < other);
}
