import {
  newBytes,
  newFloats,
  newInts,
  type ByteArray,
  type FloatArray,
  type IntArray,
} from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { Learner } from './learning';
import { fromDimacs } from './literals';
import { ModelSearch } from './model-search';
import { NO_REASON, Propagator } from './propagator';
import { Role } from './format';
import { Rules } from './rules';

/** A satisfiable formula with one of its models, and the tools that simplifying and counting share. */
export class Problem {
  readonly propagator: Propagator;
  readonly learner: Learner;
  readonly modelSearch: ModelSearch;
  /** A `Role` for each variable. */
  readonly roles: ByteArray;
  /** The sign bit of each variable in a model. */
  readonly witness: ByteArray;
  /** What the tree decomposition adds to each variable's branching score. */
  readonly priorities: FloatArray;
  /** The variables that are not absent. The count reorders them so that each component is one stretch. */
  readonly variables: IntArray;
  size: i32 = 0;
  private readonly clause: IntList = new IntList();

  constructor(variableCount: i32, ruleCount: i32, termCount: i32) {
    const propagator = new Propagator(variableCount, new Rules(variableCount, ruleCount, termCount));
    const learner = new Learner(propagator);
    const variables = newInts(variableCount);
    this.propagator = propagator;
    this.learner = learner;
    this.variables = variables;
    this.modelSearch = new ModelSearch(propagator, learner, variables);
    this.roles = newBytes(variableCount + 1);
    this.witness = newBytes(variableCount + 1);
    this.priorities = newFloats(variableCount + 1);
  }

  /** Takes DIMACS clauses, each closed by 0 and naming no variable twice. The rules must be there already. */
  addClauses(input: IntList): void {
    const clause = this.clause;
    const propagator = this.propagator;
    for (let at = 0; at < input.size; at++) {
      if (input.get(at) !== 0) {
        clause.push(fromDimacs(input.get(at)));
        continue;
      }
      if (clause.size > 2) propagator.clauses.add(clause, 0);
      else if (clause.size === 2) propagator.clauses.addBinary(clause.get(0), clause.get(1));
      else if (propagator.values[clause.get(0)] === 0) propagator.assign(clause.get(0), NO_REASON);
      clause.clear();
    }
  }

  /** Ends the input. Returns false on a conflict, which a satisfiable formula cannot have. */
  seal(): boolean {
    const propagator = this.propagator;
    for (let variable = 1; variable <= propagator.variableCount; variable++)
      if (this.roles[variable] !== Role.Absent) this.variables[this.size++] = variable;
    for (let rule = 0; rule < propagator.rules.count; rule++) if (!propagator.enforce(rule)) return false;
    return propagator.propagate();
  }
}
