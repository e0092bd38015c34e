/** What the counter and its host agree on. */

export enum Role {
  /** Simplification took it out of the formula. */
  Absent,
  /** Outside the projection set: only whether it has some value matters. */
  Hidden,
  Counted,
  /** Counted, with a weight other than 1 on a literal. */
  Weighted,
}

/**
 * The trace is a decision-DNNF, a list of nodes in which each refers only to earlier ones. A node is its number
 * of branches, then the branches, whose models it adds up. A branch is these three lengths and then the three
 * lists, which it multiplies: DIMACS literals that are true, variables that are free, and nodes. Below the root,
 * a branch's first literal is its decision. Every branch of a node covers the same variables.
 */
export const LITERAL_COUNT: i32 = 0;
export const FREE_COUNT: i32 = 1;
export const CHILD_COUNT: i32 = 2;
export const BRANCH_HEADER: i32 = 3;

/** In place of the number of branches: a leaf "at least k of n unweighted literals", followed by n and k. */
export const AT_LEAST_LEAF: i32 = 0;
