/**
 * Reads a block of gates back into the expressions that it was made from (Tseitin's encoding, or its one-sided
 * form by Plaisted and Greenbaum). Helpers are replaced by their definitions from the inputs up, and the
 * clauses that define nothing are what the block asserts.
 */
import { describeLiteral } from '../dimacs/describe';
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../dimacs/formula';

/** A number is a literal. The items of `ite` are the condition, then and else. */
type Expression = number | { operator: 'and' | 'or' | 'xor' | 'ite'; items: Expression[] };

export interface Assertion {
  /** The clause that asserts it. */
  root: number;
  /** That clause, and those that define its helpers. */
  rows: number[];
  text: string;
}

interface Definition {
  expression: Expression;
  rows: number[];
  /** Its literals, counted with repeats. */
  size: number;
}

type Clause = { row: number; literals: number[] };

export const LARGEST_GATE_BLOCK = 300;
const LARGEST_EXPRESSION = 16;

/** Leaves out what would be too long to read. `rows` should be at most `LARGEST_GATE_BLOCK`. */
export function assertionsOf(formula: Formula, rows: readonly number[], isHelper: Uint8Array): Assertion[] {
  const unfolding = unfold(formula, rows, isHelper);
  return [...unfolding.clauses].flatMap(({ row, literals }) => {
    if (!literals.every((literal) => unfolding.isKnown(literal))) return [];
    const { rows: used, size } = unfolding.combine('or', literals, [row]);
    if (size > LARGEST_EXPRESSION) return [];
    const sides = literals.map((literal) => ({
      item: unfolding.of(literal).expression,
      isPremise: literal < 0,
    }));
    return { root: row, rows: used.sort((a, b) => a - b), text: writeImplication(formula, sides) };
  });
}

/** What one helper of a block stands for, if that is short enough to read. */
export function expressionOf(
  formula: Formula,
  rows: readonly number[],
  isHelper: Uint8Array,
  helper: number,
): string | undefined {
  if (rows.length > LARGEST_GATE_BLOCK) return undefined;
  const unfolding = unfold(formula, rows, isHelper);
  const literal = [helper, -helper].find((each) => unfolding.isKnown(each));
  if (!literal || unfolding.of(literal).size > LARGEST_EXPRESSION) return undefined;
  const { expression } = unfolding.of(literal);
  return write(formula, literal > 0 ? expression : negated(expression));
}

/** In a file without names: the variables that an AND or OR gate defines from lower ones. */
export function gateOutputs(formula: Formula): Uint8Array {
  const isOutput = new Uint8Array(formula.variableCount + 1);
  const clausesOfSize = function* (isWanted: (size: number) => boolean): Iterable<number[]> {
    for (let row = 0; row < formula.constraintCount; row++)
      if (
        isWanted(formula.offsets[row + 1] - formula.offsets[row]) &&
        kindOf(formula, row) === ConstraintKind.Clause
      )
        yield Array.from(literalsOf(formula, row)).sort((a, b) => Math.abs(b) - Math.abs(a));
  };
  const binaries = new Set(
    Array.from(
      clausesOfSize((size) => size === 2),
      String,
    ),
  );
  for (const [output, ...inputs] of clausesOfSize((size) => size > 2)) {
    // "Exactly one" has the clauses of a gate, and those that keep its inputs apart besides.
    const isExactlyOne = binaries.has(`${-inputs[0]},${-inputs[1]}`);
    if (!isExactlyOne && inputs.every((input) => binaries.has(`${-output},${-input}`)))
      isOutput[Math.abs(output)] = 1;
  }
  return isOutput;
}

function unfold(formula: Formula, rows: readonly number[], isHelper: Uint8Array): Unfolding {
  const clauses = rows.map((row) => ({ row, literals: [...new Set(literalsOf(formula, row))] }));
  const unfolding = new Unfolding(new Set(clauses), isHelper);
  while (unfolding.defineOne());
  return unfolding;
}

class Unfolding {
  /** By literal. A one-sided gate defines only the sign that is still used. */
  private readonly definitions = new Map<number, Definition>();
  private readonly open: Set<number>;

  constructor(
    readonly clauses: Set<Clause>,
    private readonly isHelper: Uint8Array,
  ) {
    const variables = [...clauses].flatMap(({ literals }) => literals.map(Math.abs));
    this.open = new Set(variables.filter((variable) => isHelper[variable]));
  }

  isKnown(literal: number): boolean {
    return !this.isHelper[Math.abs(literal)] || this.definitions.has(literal);
  }

  of(literal: number): Definition {
    return this.definitions.get(literal) ?? { expression: literal, rows: [], size: 1 };
  }

  combine(operator: 'and' | 'or' | 'xor' | 'ite', literals: number[], rows: number[]): Definition {
    return combined(
      operator,
      literals.map((literal) => this.of(literal)),
      rows,
    );
  }

  /** Whole gates go first, since any clause could be read as half of one. */
  defineOne(): boolean {
    const ready = new Map<number, Clause[]>();
    const isWaiting = new Set<number>();
    for (const clause of this.clauses) {
      const unknown = clause.literals.filter((literal) => !this.isKnown(literal));
      if (unknown.length === 1) ready.set(unknown[0], [...(ready.get(unknown[0]) ?? []), clause]);
      else for (const literal of unknown) isWaiting.add(literal);
    }
    const literals = [...this.open, ...[...this.open].map((variable) => -variable)];
    const sidesOf = (literal: number): [number, Clause[], Clause[]] => [
      literal,
      ready.get(literal) ?? [],
      ready.get(-literal) ?? [],
    ];
    return (
      literals.some(
        (literal) => this.defineAnd(...sidesOf(literal), 2) || this.defineChoice(...sidesOf(literal)),
      ) ||
      literals.some((literal) => this.defineAnd(...sidesOf(literal), 1)) ||
      literals.some(
        (literal) => !isWaiting.has(-literal) && this.defineOneSided(literal, ready.get(-literal) ?? []),
      )
    );
  }

  private defineAnd(output: number, own: Clause[], opposite: Clause[], fewestInputs: number): boolean {
    return own.some((long) => {
      const inputs = long.literals.filter((literal) => literal !== output).map((literal) => -literal);
      const binaries = inputs.flatMap((input) => find(opposite, [-output, input]) ?? []);
      if (inputs.length < fewestInputs || binaries.length < inputs.length) return false;
      const rows = this.take(output, [long, ...binaries]);
      this.definitions.set(
        -output,
        this.combine(
          'or',
          inputs.map((input) => -input),
          rows,
        ),
      );
      this.definitions.set(output, this.combine('and', inputs, rows));
      return true;
    });
  }

  /** If-then-else, of which XOR is the case with opposite branches. */
  private defineChoice(output: number, own: Clause[], opposite: Clause[]): boolean {
    const branches = opposite
      .map(({ literals }) => literals.filter((literal) => literal !== -output))
      .flatMap((others) => (others.length === 2 ? [others, others.toReversed()] : []))
      .filter(([unless, value]) => find(own, [output, unless, -value]));
    const yes = branches.find(([unless]) => unless < 0 && branches.some(([other]) => other === -unless));
    const no = yes && branches.find(([other]) => other === -yes[0]);
    if (!yes || !no) return false;
    const used = [yes, no].flatMap(([unless, value]) => [
      find(opposite, [-output, unless, value]),
      find(own, [output, unless, -value]),
    ]);
    const rows = this.take(
      output,
      used.flatMap((clause) => clause ?? []),
    );
    for (const sign of [1, -1]) {
      const definition =
        yes[1] === -no[1]
          ? this.combine('xor', [no[0], sign * no[1]], rows)
          : this.combine('ite', [no[0], sign * yes[1], sign * no[1]], rows);
      this.definitions.set(sign * output, definition);
    }
    return true;
  }

  /** The output may be true exactly when the rest of each clause that forbids it is. */
  private defineOneSided(output: number, forbidding: Clause[]): boolean {
    if (forbidding.length === 0 || forbidding.some(({ literals }) => literals.length === 1)) return false;
    const parts = forbidding.map(({ literals }) =>
      this.combine(
        'or',
        literals.filter((literal) => literal !== -output),
        [],
      ),
    );
    this.definitions.set(output, combined('and', parts, this.take(output, forbidding)));
    return true;
  }

  private take(output: number, clauses: Clause[]): number[] {
    this.open.delete(Math.abs(output));
    for (const clause of clauses) this.clauses.delete(clause);
    return clauses.map(({ row }) => row);
  }
}

function find(clauses: Clause[], wanted: number[]): Clause | undefined {
  return clauses.find(
    ({ literals }) => literals.length === wanted.length && wanted.every((each) => literals.includes(each)),
  );
}

function combined(operator: 'and' | 'or' | 'xor' | 'ite', parts: Definition[], rows: number[]): Definition {
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  // Shared gates can double an expression at each level, so one that is too long to show is not kept.
  const items = (size > LARGEST_EXPRESSION ? [] : parts).flatMap(({ expression }) =>
    typeof expression !== 'number' && expression.operator === operator && operator !== 'ite'
      ? expression.items
      : expression,
  );
  const distinct = operator === 'and' || operator === 'or' ? [...new Set(items)] : items;
  const expression = distinct.length === 1 ? distinct[0] : { operator, items: distinct };
  return { expression, rows: [...new Set(rows.concat(parts.flatMap((part) => part.rows)))], size };
}

function negated(expression: Expression): Expression {
  if (typeof expression === 'number') return -expression;
  const { operator, items } = expression;
  if (operator === 'and' || operator === 'or')
    return { operator: operator === 'and' ? 'or' : 'and', items: items.map(negated) };
  const kept = operator === 'ite' ? 1 : items.length - 1;
  return { operator, items: items.map((item, index) => (index < kept ? item : negated(item))) };
}

function writeImplication(formula: Formula, sides: { item: Expression; isPremise: boolean }[]): string {
  const [{ item }] = sides;
  if (sides.length === 1 && typeof item !== 'number' && item.operator === 'or')
    return writeImplication(
      formula,
      item.items.map((each) => ({ item: each, isPremise: typeof each === 'number' && each < 0 })),
    );
  const isAllPremises = sides.every(({ isPremise }) => isPremise);
  const conclusions = isAllPremises ? sides.slice(-1) : sides.filter(({ isPremise }) => !isPremise);
  const premises = sides.filter((side) => !conclusions.includes(side)).map((side) => negated(side.item));
  const then = write(formula, { operator: 'or', items: conclusions.map((side) => side.item) });
  return premises.length === 0 ? then : `${write(formula, { operator: 'and', items: premises })} → ${then}`;
}

function write(formula: Formula, expression: Expression, outer?: string): string {
  if (typeof expression === 'number') return describeLiteral(formula, expression);
  const { operator, items } = expression;
  if (items.length === 1) return write(formula, items[0], outer);
  const parts = items.map((item) => write(formula, item, operator));
  if (operator === 'ite') return `(if ${parts[0]} then ${parts[1]} else ${parts[2]})`;
  const text = parts.join(operator === 'and' ? ' ∧ ' : operator === 'or' ? ' ∨ ' : ' ⊕ ');
  return outer === undefined || outer === operator ? text : `(${text})`;
}
