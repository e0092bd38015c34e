/** Inside the counter, variable v is the literal 2v and its negation is 2v + 1. */

/** Variable 0 is always true. Its negation pads a learnt unit, so that every clause has two watches. */
export const FALSE_LITERAL: i32 = 1;

/** @inline */
export function fromDimacs(literal: i32): i32 {
  return literal > 0 ? literal << 1 : (-literal << 1) | 1;
}

/** @inline */
export function toDimacs(literal: i32): i32 {
  return (literal & 1) === 0 ? literal >> 1 : -(literal >> 1);
}
