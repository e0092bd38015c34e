/** Random expressions as text, each with a truth function that owes nothing to the parser. */
import fc from 'fast-check';

export interface Typed {
  text: string;
  holds(values: Record<string, boolean>): boolean;
}

export const NAMES = ['Rain', 'Roof', 'Keep Warm', 'q[1][2]', 'Größe'];

const CONNECTIVES: [string[], (left: boolean, right: boolean) => boolean][] = [
  [['&', 'and', '∧'], (left, right) => left && right],
  [['|', 'OR', '||'], (left, right) => left || right],
  [['^', 'xor'], (left, right) => left !== right],
  [['->', '=>', '→'], (left, right) => !left || right],
  [['<->', 'iff'], (left, right) => left === right],
];

const RELATIONS: Record<string, (count: number, bound: number) => boolean> = {
  exactly: (count, bound) => count === bound,
  'at most': (count, bound) => count <= bound,
  'at least': (count, bound) => count >= bound,
};

const variable = fc
  .constantFrom(...NAMES)
  .map((name): Typed => ({ text: name.includes(' ') ? `"${name}"` : name, holds: (values) => values[name] }));

export const typedExpression = fc.letrec<{ any: Typed }>((tie) => ({
  any: fc.oneof(
    { maxDepth: 4 },
    { arbitrary: variable, weight: 3 },
    fc.boolean().map((value): Typed => ({ text: String(value), holds: () => value })),
    {
      weight: 2,
      arbitrary: fc.tuple(fc.constantFrom('!', '-', 'not ', '¬'), tie('any')).map(([sign, inner]): Typed => ({
        text: `${sign}(${inner.text})`,
        holds: (values) => !inner.holds(values),
      })),
    },
    {
      weight: 6,
      arbitrary: fc
        .tuple(fc.constantFrom(...CONNECTIVES), fc.nat(), tie('any'), tie('any'))
        .map(([[spellings, truth], pick, left, right]): Typed => ({
          text: `(${left.text} ${spellings[pick % spellings.length]} ${right.text})`,
          holds: (values) => truth(left.holds(values), right.holds(values)),
        })),
    },
    {
      weight: 2,
      arbitrary: fc
        .tuple(
          fc.constantFrom(...Object.keys(RELATIONS)),
          fc.nat(4),
          fc.array(tie('any'), { minLength: 1, maxLength: 4 }),
        )
        .map(([relation, bound, items]): Typed => ({
          text: `(${relation} ${bound} of (${items.map((item) => item.text).join(', ')}))`,
          holds: (values) => RELATIONS[relation](items.filter((item) => item.holds(values)).length, bound),
        })),
    },
  ),
})).any;

export function* truthTableRows(names: string[]): Generator<Record<string, boolean>> {
  for (let bits = 0; bits < 2 ** names.length; bits++) {
    yield Object.fromEntries(names.map((name, index) => [name, Boolean((bits >> index) & 1)]));
  }
}

/** Counts the ways to complete the literals to a model over variables 1 to `variableCount`, by plain DPLL. */
export function countCompletions(clauses: number[][], literals: number[], variableCount: number): number {
  const assigned = new Set(literals);
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (const clause of clauses) {
      if (clause.some((literal) => assigned.has(literal))) continue;
      const open = clause.filter((literal) => !assigned.has(-literal));
      if (open.length === 0) return 0;
      if (open.length === 1) isChanged = Boolean(assigned.add(open[0]));
    }
  }
  for (let variable = 1; variable <= variableCount; variable++) {
    if (assigned.has(variable) || assigned.has(-variable)) continue;
    const count = (literal: number) => countCompletions(clauses, [...assigned, literal], variableCount);
    return count(variable) + count(-variable);
  }
  return 1;
}
