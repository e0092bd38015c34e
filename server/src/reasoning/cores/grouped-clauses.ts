import { firstWhere } from '../../dimacs/first-where';
import { rowCount, type ClauseList } from '../../dimacs/formula';
import type { Kernel } from '../../solver/kernel/kernel';
import type { Budget, Task } from '../../solver/task';
import { extractRows, type Renumbering } from '../../propagation/extract';
import type { Occurrences } from '../../propagation/occurrences';
import { FIXED, type PartitionedCnf } from './partition';

/**
 * Some clauses of a plain CNF, with compact variables, in groups numbered from 0. Each group has a selector
 * variable: the group holds while its selector is true.
 */
export class GroupedClauses {
  readonly list: ClauseList;
  readonly renumbering: Renumbering;
  /** For each clause, its group or FIXED. */
  readonly groupOf: Int32Array;
  /** For each group, the unit that it stands for. */
  readonly units: number[] = [];
  private members?: Occurrences;

  /** `rows` are indices into `source`. */
  constructor(
    source: ClauseList,
    readonly rows: Int32Array,
    unitOfRow: (row: number) => number,
  ) {
    ({ list: this.list, renumbering: this.renumbering } = extractRows(source, rows));
    const rowUnits = rows.map(unitOfRow);
    for (const unit of rowUnits.toSorted()) {
      if (unit !== FIXED && unit !== this.units[this.units.length - 1]) this.units.push(unit);
    }
    this.groupOf = rowUnits.map((unit) => (unit === FIXED ? FIXED : this.groupOfUnit(unit)));
  }

  groupOfUnit(unit: number): number {
    return firstWhere(this.units.length, (group) => this.units[group] >= unit);
  }

  clausesOf(group: number): Int32Array {
    const { starts, rows } = (this.members ??= this.indexMembers());
    return rows.subarray(starts[group], starts[group + 1]);
  }

  selectorOf(group: number): number {
    return this.list.variableCount + 1 + group;
  }

  /** The groups whose selectors are among these literals. */
  groupsAmong(literals: readonly number[]): number[] {
    return literals
      .map((literal) => literal - this.selectorOf(0))
      .filter((group) => group >= 0 && group < this.units.length);
  }

  /** Returns false if the budget ended first. */
  *loadInto(kernel: Kernel, budget?: Budget): Task<boolean> {
    const guarded = this.withSelectors();
    kernel.declareVariables(guarded.variableCount);
    for (let group = 0; group < this.units.length; group++) kernel.freeze(this.selectorOf(group));
    return yield* kernel.load(guarded, budget);
  }

  /** The clauses that these values leave false. */
  falseClauses(values: Int8Array): number[] {
    const clauses: number[] = [];
    for (let clause = 0; clause < this.groupOf.length; clause++) {
      if (this.isFalse(clause, values)) clauses.push(clause);
    }
    return clauses;
  }

  isFalse(clause: number, values: Int8Array): boolean {
    const { literals, offsets } = this.list;
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++) {
      const literal = literals[at];
      if (literal > 0 ? values[literal] > 0 : values[-literal] < 0) return false;
    }
    return true;
  }

  withSelectors(): ClauseList {
    const { list, groupOf } = this;
    const literals = new Int32Array(list.literals.length + rowCount(list));
    const offsets = new Int32Array(list.offsets.length);
    let end = 0;
    for (let clause = 0; clause < groupOf.length; clause++) {
      for (let at = list.offsets[clause]; at < list.offsets[clause + 1]; at++)
        literals[end++] = list.literals[at];
      if (groupOf[clause] !== FIXED) literals[end++] = -this.selectorOf(groupOf[clause]);
      offsets[clause + 1] = end;
    }
    return { variableCount: list.variableCount + this.units.length, literals, offsets };
  }

  private indexMembers(): Occurrences {
    const { groupOf } = this;
    const starts = new Int32Array(this.units.length + 1);
    for (const group of groupOf) if (group !== FIXED) starts[group]++;
    for (let group = 1; group < starts.length; group++) starts[group] += starts[group - 1];
    const rows = new Int32Array(starts[this.units.length]);
    for (let clause = groupOf.length - 1; clause >= 0; clause--)
      if (groupOf[clause] !== FIXED) rows[--starts[groupOf[clause]]] = clause;
    return { starts, rows };
  }
}

/** All the clauses, with a selector for each unit that `canDrop` accepts. */
export function groupAll(clauses: PartitionedCnf, canDrop: (unit: number) => boolean): GroupedClauses {
  return new GroupedClauses(
    clauses.cnf,
    clauses.rowsWhere(() => true),
    (row) => {
      const unit = clauses.unitOfRow(row);
      return canDrop(unit) ? unit : FIXED;
    },
  );
}
