/** Variables count from 1. A literal is twice its variable, plus one if it is negative, as in binary DRAT. */

export const NO_LITERAL: i32 = 0;

/** @inline */
export function variableOf(literal: i32): i32 {
  return literal >> 1;
}

/** @inline */
export function negate(literal: i32): i32 {
  return literal ^ 1;
}

/** @inline */
export function positive(variable: i32): i32 {
  return variable << 1;
}

/** The value that makes the literal true, for its variable: 1 or -1. @inline */
export function signOf(literal: i32): i32 {
  return 1 - ((literal & 1) << 1);
}

/** @inline */
export function withSign(variable: i32, sign: i32): i32 {
  return (variable << 1) | (sign < 0 ? 1 : 0);
}

/** @inline */
export function fromDimacs(literal: i32): i32 {
  return literal < 0 ? (-literal << 1) | 1 : literal << 1;
}

export function toDimacs(literal: i32): i32 {
  return (literal & 1) !== 0 ? -(literal >> 1) : literal >> 1;
}
