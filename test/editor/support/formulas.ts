import { ENDLESS_VARIABLES, endlessClauses } from '../../support/endless';

/** Random clauses over named variables, on which no solver ends while a test waits. */
export function endless(): string {
  const clauses = endlessClauses();
  const names = Array.from({ length: ENDLESS_VARIABLES }, (_, index) => `c ${index + 1} Wire${index + 1}`);
  return [
    ...names,
    `p cnf ${ENDLESS_VARIABLES} ${clauses.length}`,
    ...clauses.map((clause) => `${clause.join(' ')} 0`),
    '',
  ].join('\n');
}

/** Pigeons into one hole fewer. */
export function pigeonholes(holes: number): string {
  const pigeons = Array.from({ length: holes + 1 }, (_, pigeon) => pigeon);
  const variable = (pigeon: number, hole: number) => pigeon * holes + hole + 1;
  const places = pigeons.slice(0, holes);
  const names = pigeons.flatMap((pigeon) =>
    places.map((hole) => `c ${variable(pigeon, hole)} Pigeon${pigeon}@${hole}`),
  );
  const clauses = pigeons.map((pigeon) => places.map((hole) => variable(pigeon, hole)));
  for (const hole of places) {
    for (const one of pigeons) {
      for (const other of pigeons.slice(one + 1))
        clauses.push([-variable(one, hole), -variable(other, hole)]);
    }
  }
  const lines = clauses.map((clause) => `${clause.join(' ')} 0`);
  return [...names, `p cnf ${names.length} ${clauses.length}`, ...lines, ''].join('\n');
}

/** Its only core is lines 8, 9 and 11, and each of those is a repair. */
export const BOAT = `c 1 Sail
c 2 Mast
c 3 Flag
c 4 Anchor
p cnf 4 5

c Rigging
1 0
-1 2 0
c Low bridge
-2 0
c Extras
3 4 0
-3 4 0
`;

/** Its models are Wet with any of: nothing, Roof, Rain and Roof, Rain. Sun is never true. */
export const WEATHER = `c 1 Rain
c 2 Roof
c 3 Wet
c 4 Sun
p cnf 4 3
-1 2 3 0
-4 -3 0
3 0
`;
