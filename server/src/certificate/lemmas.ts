/**
 * Proves that clauses imply a bound on the number of true literals, or its parity, by dynamic programming.
 * The clauses are taken in stages. Tables hold the values that the variables still needed can have, each with
 * the largest count that goes with them. A counter has few such states, so in a good order the tables stay
 * small, whatever the encoding. The order is only a hint: no order makes a false lemma pass.
 */
import type { Task } from '../solver/task';
import type { CountLemma } from './format';
import { Table } from './table';

const WORK_A_SLICE = 50_000;
const WORK_A_STAGE = 200;

/** `clauseAt` gives the clause that a stage cites. Throws `OutOfRoom`. */
export function* provesLemma(lemma: CountLemma, clauseAt: (premise: number) => number[]): Task<boolean> {
  const variables = lemma.of.concat(lemma.when).map(Math.abs);
  if (new Set(variables).size < variables.length) return false;
  const stages = lemma.stages.map(([variable, ...cited]) => ({ variable, clauses: cited.map(clauseAt) }));
  const proof = new TableProof(
    lemma,
    stages.flatMap(({ clauses }) => clauses),
  );
  let work = 0;
  for (const { variable, clauses } of stages) {
    const table = proof.take(variable, clauses);
    work += WORK_A_STAGE + (table.sums.length * (table.columns.size + clauses.length)) / 16;
    if (work < WORK_A_SLICE) continue;
    work = 0;
    yield;
  }
  return proof.conclude();
}

class TableProof {
  /** Every variable that has been introduced is in one table. Tables share none. */
  private readonly tableOf = new Map<number, Table>();
  private readonly tables = new Set<Table>();
  /** By literal: its occurrences in the stages to come. */
  private readonly usesLeft = new Map<number, number>();
  /** By variable: its counted literal, until it is introduced. */
  private readonly uncounted: Map<number, number>;
  private readonly byParity: boolean;
  /** Literals that are true throughout. They have no column, so they tie no tables together. */
  private readonly constants: Set<number>;

  constructor(
    private readonly lemma: CountLemma,
    clauses: readonly number[][],
  ) {
    this.uncounted = new Map(lemma.of.map((literal) => [Math.abs(literal), literal]));
    this.byParity = 'parity' in lemma;
    this.constants = new Set(lemma.when);
    this.changeUses(clauses, 1);
  }

  take(last: number, cited: readonly number[][]): Table {
    const { constants } = this;
    const clauses = cited
      .filter((clause) => !clause.some((literal) => constants.has(literal)))
      .map((clause) => clause.filter((literal) => !constants.has(-literal)));
    const variables = variablesOf(clauses);
    const table = this.joinTablesOf(variables);
    this.changeUses(cited, -1);
    const isNew = (variable: number): boolean =>
      !this.tableOf.has(variable) && !constants.has(variable) && !constants.has(-variable);
    for (const variable of variables)
      if (variable !== last && isNew(variable)) this.introduce(table, variable, [], 0);
    if (last !== 0 && isNew(last)) this.introduce(table, last, clauses, this.harmlessValue(last));
    else for (const clause of clauses) table.ruleOut(clause);
    for (const variable of variablesOf(cited).add(last))
      if (!this.usesLeft.get(variable) && !this.usesLeft.get(-variable))
        this.tableOf.get(variable)?.columns.delete(variable);
    if (table.hasGrown) table.merge(this.byParity);
    for (const literal of table.takeConstants()) constants.add(literal);
    return table;
  }

  conclude(): boolean {
    let total = 0;
    let isParityOpen = this.uncounted.size > 0;
    for (const table of this.tables) {
      table.columns.clear();
      table.merge(this.byParity);
      // Clauses that have no model imply anything.
      if (table.sums.length === 0) return true;
      total += table.sums[0];
      isParityOpen ||= table.sums.length > 1;
    }
    const { lemma } = this;
    return 'parity' in lemma
      ? !isParityOpen && total % 2 === lemma.parity
      : total + this.uncounted.size <= lemma.atMost;
  }

  /** The literal that no later clause can regret, or 0. Any model stays one if it is made true where it may be. */
  private harmlessValue(variable: number): number {
    if (this.uncounted.has(variable)) return 0;
    return [-variable, variable].find((literal) => !this.usesLeft.get(-literal)) ?? 0;
  }

  private introduce(table: Table, variable: number, clauses: readonly number[][], preferred: number): void {
    table.introduce(variable, clauses, this.uncounted.get(variable) ?? 0, preferred);
    this.uncounted.delete(variable);
    this.tableOf.set(variable, table);
  }

  private joinTablesOf(variables: Set<number>): Table {
    const parts = new Set<Table>();
    for (const variable of variables) {
      const part = this.tableOf.get(variable);
      if (part) parts.add(part);
    }
    const [table = new Table(), ...others] = parts;
    this.tables.add(table);
    for (const other of others) {
      table.merge(this.byParity);
      other.merge(this.byParity);
      table.join(other);
      this.tables.delete(other);
      for (const variable of other.columns.keys()) this.tableOf.set(variable, table);
    }
    return table;
  }

  private changeUses(clauses: readonly number[][], change: number): void {
    for (const clause of clauses)
      for (const literal of clause) this.usesLeft.set(literal, (this.usesLeft.get(literal) ?? 0) + change);
  }
}

function variablesOf(clauses: readonly number[][]): Set<number> {
  const variables = new Set<number>();
  for (const clause of clauses) for (const literal of clause) variables.add(Math.abs(literal));
  return variables;
}
