/** Splits what is left of a formula into components: parts that share no variable, and are counted apart. */
import { copyInts, newBytes, newInts, type ByteArray, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { FIRST_CLAUSE, LITERALS, SIZE } from './clauses';
import { addKey, KEY_SIZE, KeyKind, writeKey } from './fingerprint';
import { Role } from './format';
import { Lists } from './lists';
import { toDimacs } from './literals';
import { Problem } from './problem';

/** A component is its place in `Components.stack`. It begins with its fingerprint, and these fields follow. */
export const FROM: i32 = 4;
export const TO: i32 = 5;
/** 1 if the witness is no model of it. */
export const NEEDS_MODEL: i32 = 6;
/** 1 if it has a variable that is counted. */
export const IS_COUNTED: i32 = 7;
/** If it has only one constraint: 1 + the rule, or -1 - the row of the long clause. Else 0. */
export const SOLE_CONSTRAINT: i32 = 8;
/** Its node in the trace, which the search fills in. */
export const NODE: i32 = 9;
export const COMPONENT_SIZE: i32 = 10;

/** A long clause is its place in `rows`: the split that last saw it, its end, its literals, and its key. */
const ROW_END: i32 = 1;
const ROW_LITERALS: i32 = 2;
const LAST_SPLIT: i32 = 0x7fffffff;

enum Mark {
  Outside,
  Waiting,
  Reached,
}

export class Components {
  readonly stack: IntList = new IntList();
  /** What the last split found beside components: counted literals that are true, in DIMACS, and free variables. */
  readonly fixed: IntList = new IntList();
  readonly free: IntList = new IntList();
  /** In how many constraints of its component each variable stands. */
  readonly frequencies: IntArray;
  private readonly problem: Problem;
  private readonly rows: IntList = new IntList();
  private readonly occurrences: Lists;
  private readonly neighbours: Lists;
  private readonly variableKeys: IntArray;
  private readonly ruleKey: IntArray = newInts(KEY_SIZE);
  private readonly ruleSplits: IntArray;
  private readonly marks: ByteArray;
  private readonly queue: IntArray;
  private reached: i32 = 0;
  private splits: i32 = 0;
  private constraintCount: i32 = 0;

  constructor(problem: Problem) {
    const size = problem.propagator.variableCount + 1;
    this.problem = problem;
    this.frequencies = newInts(size);
    this.occurrences = new Lists(size);
    this.neighbours = new Lists(size);
    this.variableKeys = newInts(size * KEY_SIZE);
    this.ruleSplits = newInts(problem.propagator.rules.count);
    this.marks = newBytes(size);
    this.queue = newInts(size);
    for (let variable = 1; variable < size; variable++) this.index(variable);
    const clauses = problem.propagator.clauses;
    for (let clause = FIRST_CLAUSE; clause < clauses.arena.size; clause = clauses.after(clause))
      this.addRow(clause);
  }

  /** Pushes the components among `variables[from]` up to `variables[to]`, and makes each a stretch of those. */
  split(from: i32, to: i32): void {
    const variables = this.problem.variables;
    const values = this.problem.propagator.values;
    const marks = this.marks;
    if (++this.splits === LAST_SPLIT) this.resetSplits();
    this.fixed.clear();
    this.free.clear();
    let end = to - from;
    for (let at = from; at < to; at++) {
      const variable = variables[at];
      const value = values[variable << 1];
      if (value === 0) {
        marks[variable] = Mark.Waiting;
        this.frequencies[variable] = 0;
        continue;
      }
      this.queue[--end] = variable;
      if (this.problem.roles[variable] >= Role.Counted) this.fixed.push(value * variable);
    }
    this.reached = 0;
    for (let at = from; this.reached < end; at++)
      if (marks[variables[at]] === Mark.Waiting) this.gather(variables[at], from);
    for (let at = 0; at < end; at++) marks[this.queue[at]] = Mark.Outside;
    copyInts(this.queue, 0, variables, from, to - from);
    this.problem.propagator.ticks += 10 + to - from;
  }

  /** Lists the open literals of a component's sole constraint, in DIMACS. */
  listOpenLiterals(sole: i32, literals: IntList): void {
    const rules = this.problem.propagator.rules;
    const source = sole > 0 ? rules.literals : this.rows.items;
    const end = sole > 0 ? rules.starts[sole] : source[-sole - 1 + ROW_END];
    literals.clear();
    for (let at = sole > 0 ? rules.starts[sole - 1] : -sole - 1 + ROW_LITERALS; at < end; at++)
      if (this.problem.propagator.values[source[at]] === 0) literals.push(toDimacs(source[at]));
  }

  private gather(first: i32, offset: i32): void {
    const component = this.stack.size;
    const start = this.reached;
    this.stack.reserve(component + COMPONENT_SIZE);
    const stack = this.stack.items;
    for (let field = 0; field < COMPONENT_SIZE; field++) stack[component + field] = 0;
    this.constraintCount = 0;
    this.reach(first);
    for (let at = start; at < this.reached; at++) {
      const variable = this.queue[at];
      addKey(this.variableKeys, variable * KEY_SIZE, stack, component);
      if (this.problem.roles[variable] >= Role.Counted) stack[component + IS_COUNTED] = 1;
      this.followBinaries(variable);
      this.followRows(variable, component);
      if (this.ruleSplits.length > 0) this.followRules(variable, component);
    }
    if (this.reached === start + 1) {
      if (stack[component + IS_COUNTED] !== 0) this.free.push(first);
      return;
    }
    if (this.constraintCount > 1) stack[component + SOLE_CONSTRAINT] = 0;
    stack[component + FROM] = offset + start;
    stack[component + TO] = offset + this.reached;
    this.stack.size += COMPONENT_SIZE;
  }

  /** @inline */
  private reach(variable: i32): void {
    this.marks[variable] = Mark.Reached;
    this.queue[this.reached++] = variable;
  }

  /** @inline */
  private followBinaries(variable: i32): void {
    const others = this.neighbours.pool.items;
    const marks = this.marks;
    const size = this.neighbours.sizes[variable];
    let count = 0;
    for (let at = this.neighbours.starts[variable], end = at + size; at < end; at++) {
      const mark = marks[others[at]];
      count += (mark + 1) >> 1;
      if (mark === Mark.Waiting) this.reach(others[at]);
    }
    this.frequencies[variable] += count;
    this.constraintCount += count;
    this.problem.propagator.ticks += 2 + (size >> 1) + this.occurrences.sizes[variable];
  }

  /** @inline */
  private followRows(variable: i32, component: i32): void {
    const places = this.occurrences.pool.items;
    const rows = this.rows.items;
    const values = this.problem.propagator.values;
    const splits = this.splits;
    for (
      let at = this.occurrences.starts[variable], end = at + this.occurrences.sizes[variable];
      at < end;
      at++
    ) {
      const row = places[at];
      if (rows[row] === splits) continue;
      rows[row] = splits;
      const first = row + ROW_LITERALS;
      const last = rows[row + ROW_END];
      let next = first;
      while (next < last && values[rows[next]] <= 0) next++;
      if (next === last) this.joinRow(row, component);
      else if (next > first) {
        // The true literal goes first, where the next split finds it at once.
        const literal = rows[next];
        rows[next] = rows[first];
        rows[first] = literal;
      }
    }
  }

  /** @inline */
  private joinRow(row: i32, component: i32): void {
    const rows = this.rows.items;
    const stack = this.stack.items;
    const witness = this.problem.witness;
    const last = rows[row + ROW_END];
    let isShortened = false;
    let isViolated = 1;
    for (let at = row + ROW_LITERALS; at < last; at++) {
      const variable = rows[at] >> 1;
      const mark = this.marks[variable];
      if (mark === Mark.Outside) {
        isShortened = true;
        continue;
      }
      if (mark === Mark.Waiting) this.reach(variable);
      this.frequencies[variable]++;
      isViolated &= rows[at] ^ witness[variable];
    }
    this.constraintCount++;
    stack[component + SOLE_CONSTRAINT] = -row - 1;
    // A clause that has all its literals left follows from the component's variables, and the witness fits it.
    if (!isShortened) return;
    addKey(rows, last, stack, component);
    stack[component + NEEDS_MODEL] |= isViolated;
  }

  private followRules(variable: i32, component: i32): void {
    const rules = this.problem.propagator.rules;
    const start = rules.terms.starts[variable];
    for (let at = start + rules.terms.sizes[variable] - 1; at >= start; at--) {
      const rule = rules.owners[rules.terms.pool.items[at]];
      if (this.ruleSplits[rule] === this.splits || rules.isSatisfied(rule)) continue;
      this.ruleSplits[rule] = this.splits;
      this.joinRule(rule, component);
    }
  }

  private joinRule(rule: i32, component: i32): void {
    const rules = this.problem.propagator.rules;
    const stack = this.stack.items;
    let missing = rules.needs[rule];
    for (let term = rules.starts[rule]; term < rules.starts[rule + 1]; term++) {
      const variable = rules.literals[term] >> 1;
      if (this.marks[variable] === Mark.Outside) continue;
      if (this.marks[variable] === Mark.Waiting) this.reach(variable);
      this.frequencies[variable]++;
      if ((rules.literals[term] & 1) === this.problem.witness[variable]) missing -= rules.weights[term];
    }
    this.problem.propagator.ticks += 20 + rules.starts[rule + 1] - rules.starts[rule];
    if (rules.isParity[rule] !== 0 ? ((missing as i32) & 1) !== 0 : missing > 0)
      stack[component + NEEDS_MODEL] = 1;
    writeKey(this.ruleKey, 0, KeyKind.Rule, rule, rules.needs[rule]);
    addKey(this.ruleKey, 0, stack, component);
    this.constraintCount++;
    stack[component + SOLE_CONSTRAINT] = rule + 1;
  }

  private index(variable: i32): void {
    const binaries = this.problem.propagator.clauses.binaries;
    writeKey(this.variableKeys, variable * KEY_SIZE, KeyKind.Variable, variable, 0);
    for (let literal = variable << 1; literal >> 1 === variable; literal++) {
      for (let index = 0; index < binaries.sizes[literal]; index++)
        this.neighbours.push(variable, binaries.pool.items[binaries.starts[literal] + index] >> 1);
    }
  }

  private addRow(clause: i32): void {
    const arena = this.problem.propagator.clauses.arena;
    const rows = this.rows;
    const row = rows.size;
    rows.push(0);
    rows.push(row + ROW_LITERALS + arena.get(clause + SIZE));
    for (let index = 0, size = arena.get(clause + SIZE); index < size; index++) {
      rows.push(arena.get(clause + LITERALS + index));
      this.occurrences.push(arena.get(clause + LITERALS + index) >> 1, row);
    }
    rows.reserve(rows.size + KEY_SIZE);
    writeKey(rows.items, rows.size, KeyKind.Clause, row, 0);
    rows.size += KEY_SIZE;
  }

  private resetSplits(): void {
    for (let row = 0; row < this.rows.size; row = this.rows.get(row + ROW_END) + KEY_SIZE)
      this.rows.set(row, 0);
    for (let rule = 0; rule < this.ruleSplits.length; rule++) this.ruleSplits[rule] = 0;
    this.splits = 1;
  }
}
