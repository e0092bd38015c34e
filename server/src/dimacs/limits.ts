/** What one file may hold. docs/limits.md states the same figures, and a test compares the two. */
export const LIMITS = {
  variables: 20_000_000,
  literals: 100_000_000,
  constraints: 50_000_000,
  /** Of all `a` lines together, each closing 0 included. */
  queryLiterals: 5_000_000,
  /** Of the projection set, and again of the literals that have a weight for a model counter. */
  countingLiterals: 8_000_000,
  /** After unpacking. It also keeps every line and column within 32 bits. */
  bytes: 2_000_000_000,
  /** Of a comment or a single word. A line of clauses may be longer. */
  lineBytes: 64_000_000,
  /** Later comments are skipped, so they give no names and no headings. */
  comments: 2_000_000,
  commentBytes: 128_000_000,
} as const;

export const WAY_PAST_LIMITS =
  'Hand the file to an external solver, such as Kissat or CaDiCaL, from a terminal.';
