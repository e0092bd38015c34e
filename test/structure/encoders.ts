/** Encoders written apart from the product's own, as a user's program would have them. */
import { parse } from '../../server/src/dimacs/parse';
import type { Dice } from '../support/random-formulas';

export class Cnf {
  clauses: number[][] = [];
  names = new Map<number, string>();
  variableCount = 0;

  fresh(name?: string) {
    if (name) this.names.set(this.variableCount + 1, name);
    return ++this.variableCount;
  }

  many(count: number, nameOf?: (index: number) => string) {
    return Array.from({ length: count }, (_, index) => this.fresh(nameOf?.(index)));
  }

  add(...clause: number[]) {
    this.clauses.push(clause);
  }

  /** Each clause that `write` adds holds only while `condition` is true. */
  guarded(condition: number, write: () => void) {
    const first = this.clauses.length;
    write();
    for (const clause of this.clauses.slice(first)) clause.push(-condition);
  }

  /** Shuffles the clauses and their literals and, with `renumbers`, the variables too. */
  shuffle(dice: Dice, renumbers = false) {
    const variables = Array.from({ length: this.variableCount }, (_, index) => index + 1);
    const numbers = [0, ...(renumbers ? shuffled(dice, variables) : variables)];
    const moved = (literal: number) => Math.sign(literal) * numbers[Math.abs(literal)];
    this.clauses = shuffled(dice, this.clauses).map((clause) => shuffled(dice, clause.map(moved)));
    this.names = new Map([...this.names].map(([variable, name]) => [moved(variable), name]));
    return moved;
  }

  text(isNamed = true) {
    const names = isNamed ? [...this.names].map(([variable, name]) => `c ${variable} ${name}`) : [];
    const lines = this.clauses.map((clause) => [...clause, 0].join(' '));
    return [...names, `p cnf ${this.variableCount} ${this.clauses.length}`, ...lines, ''].join('\n');
  }

  formula(isNamed = true) {
    return parse(this.text(isNamed)).formula;
  }
}

export function shuffled<Item>(dice: Dice, items: readonly Item[]): Item[] {
  const rest = [...items];
  return items.map(() => rest.splice(dice.below(rest.length), 1)[0]);
}

function subsets(items: number[], size: number): number[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}

export function binomial(cnf: Cnf, literals: number[], bound: number) {
  for (const subset of subsets(literals, bound + 1)) cnf.add(...subset.map((literal) => -literal));
}

function sequential(cnf: Cnf, literals: number[], bound: number) {
  let before: number[] = [];
  for (const [index, literal] of literals.entries()) {
    if (before.length === bound) cnf.add(-literal, -before[bound - 1]);
    if (index === literals.length - 1) break;
    const after = cnf.many(Math.min(bound, index + 1));
    cnf.add(-literal, after[0]);
    for (const [count, reached] of before.entries()) {
      cnf.add(-reached, after[count]);
      if (after[count + 1]) cnf.add(-literal, -reached, after[count + 1]);
    }
    before = after;
  }
}

/** `outputs[k]` is true when more than k inputs are. */
export function unaryCount(cnf: Cnf, literals: number[], isTwoSided = false): number[] {
  if (literals.length === 1) return literals;
  const half = literals.length >> 1;
  const [left, right] = [literals.slice(0, half), literals.slice(half)].map((part) =>
    unaryCount(cnf, part, isTwoSided),
  );
  const outputs = cnf.many(literals.length);
  const some = (...candidates: (number | undefined)[]) =>
    cnf.add(...candidates.filter((each): each is number => Boolean(each)));
  for (let a = 0; a <= left.length; a++) {
    for (let b = 0; b <= right.length; b++) {
      if (a + b > 0) some(-left[a - 1], -right[b - 1], outputs[a + b - 1]);
      if (isTwoSided && a + b < outputs.length) some(left[a], right[b], -outputs[a + b]);
    }
  }
  return outputs;
}

export function and(cnf: Cnf, ...inputs: number[]) {
  const output = cnf.fresh();
  for (const input of inputs) cnf.add(-output, input);
  cnf.add(output, ...inputs.map((input) => -input));
  return output;
}

export const or = (cnf: Cnf, ...inputs: number[]) => -and(cnf, ...inputs.map((input) => -input));

export function xor(cnf: Cnf, first: number, second: number) {
  const output = cnf.fresh();
  directXor(cnf, [first, second, output], 0);
  return output;
}

/** Insertion sort by comparators. */
function sorter(cnf: Cnf, literals: number[], bound: number) {
  const wires = [...literals];
  for (let next = 1; next < wires.length; next++)
    for (let at = next; at > 0; at--)
      [wires[at - 1], wires[at]] = [or(cnf, wires[at - 1], wires[at]), and(cnf, wires[at - 1], wires[at])];
  cnf.add(-wires[bound]);
}

/** A binary counter, and a clause for each way that it can be above the bound. */
function adder(cnf: Cnf, literals: number[], bound: number) {
  const bits: number[] = [];
  for (const [index, literal] of literals.entries()) {
    let carry = literal;
    for (const [place, bit] of bits.entries())
      [bits[place], carry] = [xor(cnf, bit, carry), and(cnf, bit, carry)];
    if (index + 1 >= 2 ** bits.length) bits.push(carry);
  }
  for (const [place, bit] of bits.entries())
    if (!((bound >> place) & 1))
      cnf.add(-bit, ...bits.filter((_, high) => high > place && (bound >> high) & 1).map((each) => -each));
}

/** A decision diagram, numbered from the root down. */
function diagram(cnf: Cnf, literals: number[], bound: number) {
  const nodes = new Map<string, number>();
  const node = (index: number, room: number): number => {
    const known = nodes.get(`${index} ${room}`);
    if (known) return known;
    const variable = cnf.fresh();
    nodes.set(`${index} ${room}`, variable);
    if (room === 0) cnf.add(-variable, -literals[index]);
    else cnf.add(-variable, -literals[index], node(index + 1, room - 1));
    if (literals.length - index - 1 > room) cnf.add(-variable, node(index + 1, room));
    return variable;
  };
  cnf.add(node(0, bound));
}

function bitwise(cnf: Cnf, literals: number[]) {
  const bits = cnf.many(Math.ceil(Math.log2(literals.length)));
  for (const [index, literal] of literals.entries())
    for (const [place, bit] of bits.entries()) cnf.add(-literal, (index >> place) & 1 ? bit : -bit);
}

function commander(cnf: Cnf, literals: number[]) {
  const commanders = cnf.many(Math.ceil(literals.length / 3));
  for (const [index, leader] of commanders.entries()) {
    const group = literals.slice(3 * index, 3 * index + 3);
    binomial(cnf, group, 1);
    for (const literal of group) cnf.add(-literal, leader);
  }
  binomial(cnf, commanders, 1);
}

function product(cnf: Cnf, literals: number[]) {
  const width = Math.ceil(Math.sqrt(literals.length));
  const [rows, columns] = [cnf.many(Math.ceil(literals.length / width)), cnf.many(width)];
  for (const [index, literal] of literals.entries()) {
    cnf.add(-literal, rows[Math.floor(index / width)]);
    cnf.add(-literal, columns[index % width]);
  }
  binomial(cnf, rows, 1);
  binomial(cnf, columns, 1);
}

export type AtMost = (cnf: Cnf, literals: number[], bound: number) => void;

/** For a bound from 1 to two less than the number of literals. */
export const AT_MOST: Record<string, AtMost> = {
  sequential,
  totalizer: (cnf, literals, bound) => cnf.add(-unaryCount(cnf, literals)[bound]),
  twoSidedTotalizer: (cnf, literals, bound) => cnf.add(-unaryCount(cnf, literals, true)[bound]),
  sorter,
  adder,
  diagram,
};

export const AT_MOST_ONE: Record<string, AtMost> = { bitwise, commander, product };

export function atLeast(encoder: AtMost, cnf: Cnf, literals: number[], bound: number) {
  encoder(
    cnf,
    literals.map((literal) => -literal),
    literals.length - bound,
  );
}

export function directXor(cnf: Cnf, literals: number[], parity: number) {
  for (let signs = 0; signs < 2 ** literals.length; signs++) {
    const trueCount = literals.filter((_, at) => (signs >> at) & 1).length;
    if (trueCount % 2 !== parity)
      cnf.add(...literals.map((literal, at) => ((signs >> at) & 1 ? -literal : literal)));
  }
}

export function chainedXor(cnf: Cnf, literals: number[], parity: number) {
  const total = literals.reduce((sum, literal) => xor(cnf, sum, literal));
  cnf.add(parity === 1 ? total : -total);
}

/** Each shift needs a person, and each person takes at most `most`. */
export function roster(encoder: AtMost, people: number, shifts: number, most: number) {
  const cnf = new Cnf();
  const crew = ['Ana', 'Ben', 'Cho', 'Dev', 'Eli', 'Fay', 'Gus', 'Hal'].slice(0, people);
  const works = crew.map((person) => cnf.many(shifts, (shift) => `${person}_Shift${shift + 1}`));
  for (let shift = 0; shift < shifts; shift++) cnf.add(...works.map((row) => row[shift]));
  for (const row of works) encoder(cnf, row, most);
  return cnf;
}
