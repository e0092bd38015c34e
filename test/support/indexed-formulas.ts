/** Formulas whose names have indices, written as a generator would write them. */

type Rule = (variable: (name: string) => number) => number[][];

export const range = (count: number, first = 0): number[] =>
  Array.from({ length: count }, (_, at) => first + at);

/** The variables are numbered in the order of `names`. */
export function named(names: string[], rule: Rule = () => [], helperCount = 0): string {
  const numbers = new Map(names.map((name, at) => [name, at + 1]));
  const clauses = rule((name) => numbers.get(name) ?? NaN);
  return [
    ...names.map((name, at) => `c var ${at + 1} = ${name}`),
    `p cnf ${names.length + helperCount} ${clauses.length}`,
    ...clauses.map((clause) => `${clause.join(' ')} 0`),
    '',
  ].join('\n');
}

/** Has one model, in which just the names that `holds` accepts are true. */
export function fixed(
  names: string[],
  holds: (name: string, at: number) => boolean,
  helperCount = 0,
): string {
  return named(names, () => names.map((name, at) => [holds(name, at) ? at + 1 : -at - 1]), helperCount);
}

export function exactlyOne(literals: number[]): number[][] {
  return [literals, ...literals.flatMap((one, at) => literals.slice(at + 1).map((other) => [-one, -other]))];
}

/** `givens` has a digit or a dot for each cell, row by row. */
export function sudoku(box: number, givens = ''): string {
  const digits = range(box * box, 1);
  const name = (row: number, column: number, digit: number): string => `r${row}c${column}=${digit}`;
  const names = digits.flatMap((row) =>
    digits.flatMap((column) => digits.map((digit) => name(row, column, digit))),
  );
  const inBox = (which: number, at: number): [number, number] => [
    box * Math.floor((which - 1) / box) + Math.floor((at - 1) / box) + 1,
    box * ((which - 1) % box) + ((at - 1) % box) + 1,
  ];
  return named(names, (variable) => [
    ...digits.flatMap((one) =>
      digits.flatMap((other) =>
        [
          digits.map((each) => name(one, other, each)),
          digits.map((each) => name(one, each, other)),
          digits.map((each) => name(each, one, other)),
          digits.map((each) => name(...inBox(one, each), other)),
        ].flatMap((group) => exactlyOne(group.map(variable))),
      ),
    ),
    ...[...givens].flatMap((digit, at) =>
      digit === '.'
        ? []
        : [[variable(name(Math.floor(at / digits.length) + 1, (at % digits.length) + 1, +digit))]],
    ),
  ]);
}

export function product(ones: (string | number)[], others: (string | number)[], pattern: string): string[] {
  return ones.flatMap((one) =>
    others.map((other) => pattern.replace('*', `${one}`).replace('*', `${other}`)),
  );
}
