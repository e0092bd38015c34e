/** Random clauses on which no solver ends while a test waits, with no structure that would give a shortcut. */
export const ENDLESS_VARIABLES = 900;

export function endlessClauses(): number[][] {
  let state = 1;
  const below = (bound: number): number => (state = (state * 48271) % 2147483647) % bound;
  return Array.from({ length: 5 * ENDLESS_VARIABLES }, () => {
    const variables = new Set<number>();
    while (variables.size < 3) variables.add(1 + below(ENDLESS_VARIABLES));
    return [...variables].map((variable) => (below(2) === 0 ? variable : -variable));
  });
}
