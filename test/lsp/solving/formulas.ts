import { endless } from '../../editor/support/formulas';

/** Its only minimal core is constraints 1, 2 and 4, on lines 6, 8 and 10 (from 0). */
export const BOAT = `c 1 Sail
c 2 Mast
c 3 Flag
c 4 Sun deck
p cnf 4 4
c Order
1 0
c Rigging
-1 2 0
-3 2 0
-2 0
`;

/** Wet and Rain hold in every model, and Roof in none. Hat and Coat are not both false: three models. */
export const WEATHER = `c 1 Rain
c 2 Wet
c 3 Roof
c 4 Hat
c 5 Coat
p cnf 5 4
1 0
-1 3 2 0
-3 0
4 5 0
`;

export function toDimacs(clauses: number[][], variableCount: number): string {
  return `p cnf ${variableCount} ${clauses.length}\n${clauses.map((clause) => `${clause.join(' ')} 0\n`).join('')}`;
}

/** No test will see the end of its search. */
export const ENDLESS = endless();

/** A chain of easy clauses, with ten spread through it that contradict each other. `core` has their numbers. */
export function planted(clauseCount: number): { text: string; core: number[] } {
  const variables = Math.ceil(clauseCount / 4) + 1000;
  const core = Array.from({ length: 10 }, (_, index) => Math.floor(((index + 0.5) * clauseCount) / 10) + 1);
  const lines = [`p cnf ${variables} ${clauseCount}`];
  let seed = 1;
  const variable = () => 10 + ((seed = (seed * 48271) % 2147483647) % (variables - 9));
  for (let number = 1, link = 0; number <= clauseCount; number++) {
    if (number !== core[link]) lines.push(`${variable()} -${variable()} ${variable()} 0`);
    else lines.push(`${link > 0 ? `-${link} ` : ''}${++link < 10 ? `${link} ` : ''}0`);
  }
  return { text: `${lines.join('\n')}\n`, core };
}

/** Random 3-SAT with no model. It takes a few times the conflicts that the live verdict may spend. */
export const BEYOND_LIVE = (() => {
  let seed = 7;
  const below = (bound: number) => (seed = (seed * 48271) % 2147483647) % bound;
  const literal = () => (1 + below(260)) * (below(2) ? 1 : -1);
  return toDimacs(
    Array.from({ length: 1180 }, () => [literal(), literal(), literal()]),
    260,
  );
})();
