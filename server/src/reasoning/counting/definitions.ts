/**
 * A variable is defined when the counted variables fix its value, as the inputs of a gate fix its output. Such
 * a variable changes no count, whether it is counted or not (Lagniez, Lonca and Marquis, IJCAI 2016). So one
 * outside the projection set may be branched on, and one inside may be eliminated by resolution (BVE).
 */
import { Role } from '../../counter/format';
import type { Task } from '../../solver/task';
import { isPauseDue } from '../../solver/pacing';
import { ClauseWriter, type Instance } from './instance';

/** Empty once it is removed. */
type Clause = number[];

const WORK_A_SLICE = 200_000;
const WORK_A_DEFINITION = 5000;
const MAX_PAIRS = 400;
const MAX_RESOLVENT = 20;

export class Definitions {
  private readonly clauses: Clause[] = [];
  private readonly occurrences: Clause[][];
  /** A scratch assignment: the true literal of each variable, or 0. */
  private readonly values: Int32Array;
  private work = 0;

  private constructor(private readonly instance: Instance) {
    this.values = new Int32Array(instance.variableCount + 1);
    this.occurrences = Array.from(this.values, () => []);
  }

  static *of(instance: Instance): Task<Definitions> {
    const definitions = new Definitions(instance);
    let clause: Clause = [];
    for (let at = 0; at < instance.clauses.length; at++) {
      if (isPauseDue(at)) yield;
      if (instance.clauses[at] !== 0) clause.push(instance.clauses[at]);
      else {
        definitions.add(clause);
        clause = [];
      }
    }
    return definitions;
  }

  /** Counts each hidden variable that is defined. */
  *promote(workLimit: number): Task<void> {
    const { roles, rules } = this.instance;
    const isHidden = (variable: number): boolean => roles[variable] === Role.Hidden;
    const paritiesOf = new Map<number, number[][]>();
    for (const { terms } of rules.filter(({ isParity }) => isParity)) {
      const parity = terms.map(({ literal }) => literal);
      for (const variable of parity)
        paritiesOf.set(variable, [parity].concat(paritiesOf.get(variable) ?? []));
    }
    yield* this.visit(isHidden, workLimit, (variable) => {
      const own = paritiesOf.get(variable) ?? [];
      this.work += own.reduce((sum, { length }) => sum + length, 0);
      if (!own.some((parity) => parity.filter(isHidden).length === 1) && !this.gateOf(variable)) return [];
      roles[variable] = Role.Counted;
      return this.occurrences[variable].concat(own);
    });
  }

  /** Eliminates defined variables where that adds no clause, and hidden ones up to `growth`. Returns how many. */
  *eliminate(isKept: (variable: number) => boolean, workLimit: number, growth: number): Task<number> {
    const { roles, rules } = this.instance;
    const inRules = new Set(rules.flatMap(({ terms }) => terms.map(({ literal }) => Math.abs(literal))));
    const isCandidate = (variable: number): boolean =>
      (roles[variable] === Role.Hidden || roles[variable] === Role.Counted) &&
      !isKept(variable) &&
      !inRules.has(variable);
    let count = 0;
    yield* this.visit(isCandidate, workLimit, (variable) => {
      const resolvents = this.resolventsOf(variable, roles[variable] === Role.Hidden ? growth : 0);
      if (!resolvents) return [];
      const removed = this.occurrences[variable].map((clause) => clause.splice(0));
      for (const resolvent of resolvents) this.add(resolvent);
      roles[variable] = Role.Absent;
      count++;
      return removed;
    });
    const writer = new ClauseWriter(this.instance.variableCount);
    for (const clause of this.clauses) if (clause.length > 0) writer.add(clause);
    this.instance.clauses = writer.output.view();
    return count;
  }

  /** Tries each candidate, and tries it again whenever it stands in a clause that an attempt returns. */
  private *visit(
    isCandidate: (variable: number) => boolean,
    workLimit: number,
    attempt: (variable: number) => Clause[],
  ): Task<void> {
    const { occurrences } = this;
    const first = [...occurrences.keys()].filter(isCandidate);
    const queue = new Set(first.sort((a, b) => occurrences[a].length - occurrences[b].length));
    const end = this.work + workLimit;
    let pause = this.work + WORK_A_SLICE;
    for (const variable of queue) {
      queue.delete(variable);
      this.work += 10 + occurrences[variable].length;
      occurrences[variable] = occurrences[variable].filter(({ length }) => length > 0);
      for (const clause of attempt(variable)) {
        this.work += clause.length;
        for (const literal of clause) if (isCandidate(Math.abs(literal))) queue.add(Math.abs(literal));
      }
      if (this.work > end) return;
      if (this.work < pause) continue;
      pause = this.work + WORK_A_SLICE;
      yield;
    }
  }

  private add(clause: Clause): void {
    this.clauses.push(clause);
    for (const literal of clause) this.occurrences[Math.abs(literal)].push(clause);
  }

  /** Undefined if the variable has to stay. */
  private resolventsOf(variable: number, growth: number): Clause[] | undefined {
    const own = this.occurrences[variable];
    const positive = own.filter((clause) => clause.includes(variable));
    const negative = own.filter((clause) => clause.includes(-variable));
    if (positive.length * negative.length > MAX_PAIRS * (1 + growth / 8)) return undefined;
    const gate = this.gateOf(variable);
    if (!gate && this.instance.roles[variable] !== Role.Hidden) return undefined;
    const resolvents: Clause[] = [];
    for (const first of positive) {
      for (const second of negative) {
        // What two clauses outside the gate give follows from the other resolvents.
        if (gate && !gate.has(first) && !gate.has(second)) continue;
        const resolvent = this.resolve(first, second, variable);
        if (
          resolvent &&
          (resolvent.length > MAX_RESOLVENT || resolvents.push(resolvent) > own.length + growth)
        )
          return undefined;
      }
    }
    return resolvents;
  }

  /** Undefined if it always holds. */
  private resolve(first: Clause, second: Clause, pivot: number): Clause | undefined {
    const { values } = this;
    this.work += first.length + second.length;
    for (const literal of first) if (literal !== pivot) values[Math.abs(literal)] = literal;
    const alwaysHolds = second.some((literal) => values[Math.abs(literal)] === -literal);
    const resolvent = alwaysHolds
      ? undefined
      : first
          .concat(second.filter((literal) => values[Math.abs(literal)] === 0))
          .filter((literal) => Math.abs(literal) !== pivot);
    for (const literal of first) values[Math.abs(literal)] = 0;
    return resolvent;
  }

  /** Clauses over counted variables that leave this one no choice: without it they have no model. */
  private gateOf(variable: number): Set<Clause> | undefined {
    const { roles } = this.instance;
    const clauses = this.occurrences[variable].filter((clause) => {
      this.work += clause.length;
      return clause.every(
        (literal) => Math.abs(literal) === variable || roles[Math.abs(literal)] >= Role.Counted,
      );
    });
    const gate = new Set<Clause>();
    return this.refute(clauses, variable, gate, this.work + WORK_A_DEFINITION + 20 * clauses.length)
      ? gate
      : undefined;
  }

  /** A small DPLL search that passes over one variable, and notes the clauses that it used. */
  private refute(clauses: Clause[], skipped: number, used: Set<Clause>, workLimit: number): boolean {
    const { values } = this;
    const forced: number[] = [];
    let isRefuted = false;
    let choice = 0;
    for (let before = -1; before < forced.length && !isRefuted && this.work < workLimit;) {
      before = forced.length;
      choice = 0;
      for (const clause of clauses) {
        this.work += clause.length;
        if (clause.some((literal) => values[Math.abs(literal)] === literal)) continue;
        const open = clause.filter(
          (literal) => values[Math.abs(literal)] === 0 && Math.abs(literal) !== skipped,
        );
        if (open.length > 1) choice = open[0];
        else used.add(clause);
        if (open.length === 1) forced.push((values[Math.abs(open[0])] = open[0]));
        if ((isRefuted = open.length === 0)) break;
      }
    }
    if (!isRefuted && choice !== 0 && this.work < workLimit) {
      forced.push(choice);
      isRefuted = [choice, -choice].every((literal) => {
        values[Math.abs(literal)] = literal;
        return this.refute(clauses, skipped, used, workLimit);
      });
    }
    for (const literal of forced) values[Math.abs(literal)] = 0;
    return isRefuted;
  }
}
