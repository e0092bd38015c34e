/** The assignment, and unit propagation over binary clauses, watched clauses and rules. */
import { newBytes, newInts, type ByteArray, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { Clauses, LITERALS, LIVES, REMOVED, SIZE } from './clauses';
import { FALSE_LITERAL } from './literals';
import { Rules } from './rules';

/** A reason above 0 is a clause. Below 0, an odd one is a binary clause and an even one is a rule. */
export const NO_REASON: i32 = 0;

/** @inline */
function binaryReason(falseLiteral: i32): i32 {
  return -((falseLiteral << 1) | 1);
}

/** @inline */
function ruleReason(rule: i32): i32 {
  return -((rule + 1) << 1);
}

export class Propagator {
  /** 1, -1 or 0 for each literal. */
  readonly values: ByteArray;
  readonly levels: IntArray;
  readonly reasons: IntArray;
  readonly positions: IntArray;
  readonly trail: IntArray;
  readonly clauses: Clauses;
  readonly rules: Rules;
  readonly variableCount: i32;
  trailSize: i32 = 0;
  /** The work of the slice in hand, in memory accesses. */
  ticks: i32 = 0;
  private readonly levelStarts: IntList = new IntList();
  private propagated: i32 = 0;
  private conflict: i32 = NO_REASON;
  /** The second literal of a binary clause in conflict. */
  private conflictLiteral: i32 = FALSE_LITERAL;

  constructor(variableCount: i32, rules: Rules) {
    this.values = newBytes(2 * variableCount + 2);
    this.levels = newInts(variableCount + 1);
    this.reasons = newInts(variableCount + 1);
    this.positions = newInts(variableCount + 1);
    this.trail = newInts(variableCount + 1);
    this.clauses = new Clauses(variableCount);
    this.rules = rules;
    this.variableCount = variableCount;
    this.values[FALSE_LITERAL] = -1;
    this.values[FALSE_LITERAL ^ 1] = 1;
  }

  /** @inline */
  get level(): i32 {
    return this.levelStarts.size;
  }

  /** @inline */
  assign(literal: i32, reason: i32): void {
    const variable = literal >> 1;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[variable] = this.levelStarts.size;
    this.reasons[variable] = reason;
    this.positions[variable] = this.trailSize;
    this.trail[this.trailSize++] = literal;
    if (this.rules.count > 0) this.rules.update(literal, -1);
  }

  decide(literal: i32): void {
    this.levelStarts.push(this.trailSize);
    this.assign(literal, NO_REASON);
  }

  /** Where on the trail the levels above this one begin. */
  endOf(level: i32): i32 {
    return level < this.level ? this.levelStarts.get(level) : this.trailSize;
  }

  backtrack(level: i32): void {
    if (level >= this.level) return;
    const size = this.levelStarts.get(level);
    for (let position = this.trailSize - 1; position >= size; position--) {
      const literal = this.trail[position];
      this.values[literal] = 0;
      this.values[literal ^ 1] = 0;
      if (this.rules.count > 0) this.rules.update(literal, 1);
    }
    this.trailSize = this.propagated = size;
    this.levelStarts.size = level;
  }

  /** Returns false on a conflict. */
  propagate(): boolean {
    while (this.propagated < this.trailSize) {
      const falsified = this.trail[this.propagated++] ^ 1;
      if (!this.visitBinaries(falsified) || !this.visitWatches(falsified)) return false;
      if (this.rules.count > 0 && !this.visitRules(falsified)) return false;
    }
    return true;
  }

  /** Fills `causes` with the false literals that forced the variable, and returns the reason. */
  explain(variable: i32, causes: IntList): i32 {
    this.listCauses(this.reasons[variable], variable, this.positions[variable], causes);
    return this.reasons[variable];
  }

  explainConflict(causes: IntList): i32 {
    this.listCauses(this.conflict, 0, this.trailSize, causes);
    if (this.conflict < 0 && (this.conflict & 1) !== 0) causes.push(this.conflictLiteral);
    return this.conflict;
  }

  /** Assigns what the rule forces. Returns false if it is violated. */
  enforce(rule: i32): boolean {
    const rules = this.rules;
    const slack = rules.slacks[rule];
    const isParity = rules.isParity[rule] !== 0;
    if (isParity ? slack === 0 && rules.needs[rule] !== 0 : slack < 0) {
      this.conflict = ruleReason(rule);
      return false;
    }
    if (isParity ? slack !== 1 : rules.needs[rule] <= 0) return true;
    for (let term = rules.starts[rule]; term < rules.starts[rule + 1]; term++) {
      if (!isParity && rules.weights[term] <= slack) break;
      const literal = rules.literals[term];
      this.ticks++;
      if (this.values[literal] !== 0) continue;
      this.assign(isParity && rules.needs[rule] === 0 ? literal ^ 1 : literal, ruleReason(rule));
    }
    return true;
  }

  private listCauses(reason: i32, forced: i32, position: i32, causes: IntList): void {
    causes.clear();
    if (reason > 0) {
      const arena = this.clauses.arena.items;
      for (let at = reason + LITERALS, end = at + arena[reason + SIZE]; at < end; at++)
        if (arena[at] >> 1 !== forced) causes.push(arena[at]);
    } else if ((reason & 1) !== 0) causes.push(-reason >> 1);
    else this.rules.explain((-reason >> 1) - 1, position, this.values, this.positions, causes);
    this.ticks += 2 + causes.size;
  }

  /** @inline */
  private visitBinaries(falsified: i32): boolean {
    const binaries = this.clauses.binaries;
    const others = binaries.pool.items;
    const values = this.values;
    const size = binaries.sizes[falsified];
    this.ticks += 2 + (size >> 1);
    for (let at = binaries.starts[falsified], end = at + size; at < end; at++) {
      const other = others[at];
      const value = values[other];
      if (value > 0) continue;
      if (value < 0) {
        this.conflict = binaryReason(falsified);
        this.conflictLiteral = other;
        return false;
      }
      this.assign(other, binaryReason(falsified));
    }
    return true;
  }

  /** @inline */
  private visitWatches(falsified: i32): boolean {
    const watches = this.clauses.watches;
    const arena = this.clauses.arena.items;
    const values = this.values;
    const start = watches.starts[falsified];
    const end = start + watches.sizes[falsified];
    let pool = watches.pool.items;
    let kept = start;
    let isConsistent = true;
    for (let at = start; at < end; at += 2) {
      const clause = pool[at];
      const blocker = pool[at + 1];
      pool[kept++] = clause;
      pool[kept++] = blocker;
      if (values[blocker] > 0 || !isConsistent || arena[clause + LIVES] === REMOVED) continue;
      this.ticks += 3;
      const first = clause + LITERALS;
      const other = arena[first] ^ arena[first + 1] ^ falsified;
      pool[kept - 1] = other;
      if (values[other] > 0) continue;
      const last = first + arena[clause + SIZE];
      let next = first + 2;
      while (next < last && values[arena[next]] < 0) next++;
      arena[first] = other;
      arena[first + 1] = next < last ? arena[next] : falsified;
      if (next < last) {
        arena[next] = falsified;
        this.clauses.addWatch(arena[first + 1], clause, other);
        pool = watches.pool.items;
        kept -= 2;
      } else if (values[other] === 0) this.assign(other, clause);
      else {
        this.conflict = clause;
        isConsistent = false;
      }
    }
    this.ticks += (end - start) >> 1;
    watches.sizes[falsified] = kept - start;
    return isConsistent;
  }

  private visitRules(falsified: i32): boolean {
    const rules = this.rules;
    const start = rules.terms.starts[falsified >> 1];
    for (let at = start + rules.terms.sizes[falsified >> 1] - 1; at >= start; at--) {
      const term = rules.terms.pool.items[at];
      const rule = rules.owners[term];
      this.ticks += 3;
      if ((rules.literals[term] === falsified || rules.isParity[rule] !== 0) && !this.enforce(rule))
        return false;
    }
    return true;
  }
}
