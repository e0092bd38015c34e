/**
 * MUS extraction: finds a minimal unsatisfiable subset, which users know as a minimal core. trimming.ts takes a first
 * core from a proof, deletion.ts makes it minimal, and a proof of what is left is then checked.
 */
import type { Formula } from '../../dimacs/formula';
import type { CoreUnit } from '../../protocol/run';
import { toPlainCnf, type PlainCnf } from '../../solver/encoding/plain-cnf';
import { Budget, untilSpent, type Task } from '../../solver/task';
import { withoutBlockedClauses } from './blocked';
import { Deletion } from './deletion';
import { GroupedClauses } from './grouped-clauses';
import { constraintsOf, defaultUnit, FIXED, PartitionedCnf, sortedDistinct, unitOf } from './partition';
import { withScouts } from './scouts';
import { trim, trimRows } from './trimming';
import { extractRows } from '../../propagation/extract';
import type { Question } from '../question';
import { holdsWithin, type CheckedArgument } from '../reasons/find';
import { confirmUnsatisfiable, type Refutation } from '../solving/refutation';

/** Constraints and assumptions that can't all hold. A core by group takes group 0 for granted. */
export interface Core {
  unit: CoreUnit;
  /** Rising: indices of constraints, numbers of groups, or indices of headings with -1 for what is above the first. */
  units: number[];
  /** The indices, rising, of all the constraints in those units. */
  constraints: number[];
  assumptions: number[];
  /** Without any one unit it is satisfiable, even under all the assumptions; so it is without any one of its own. */
  isMinimal: boolean;
  /** A proof that it is unsatisfiable has passed the checker. */
  isChecked: boolean;
}

export interface CoreSettings extends Question {
  /** By default, groups for GCNF and otherwise constraints. */
  unit?: CoreUnit;
  /** Spares the first solve. It must be of this formula and these assumptions. */
  refutation?: Refutation<PlainCnf>;
  /** A checked argument, whose own lines are the first core if they may all take part. */
  argument?: CheckedArgument;
  /** Says which units may take part. By default all may. */
  among?: (unit: number) => boolean;
  /** A core of the same unit to go on shrinking. */
  resume?: Core;
  /** Gets the first core, and then each smaller one. */
  onProgress?: (core: Core) => void;
}

/** A limit that has run out still leaves this long to check the core. */
const LAST_CHECK_SECONDS = 0.5;

export type CoreResult = { status: 'unsat'; core: Core } | { status: 'sat' | 'unknown'; core?: undefined };

/** If the budget ends after the verdict, the core is the smallest so far. */
export function* findCore(formula: Formula, settings: CoreSettings = {}): Task<CoreResult> {
  const { resume, among, refutation } = settings;
  const cnf = refutation?.cnf ?? toPlainCnf(formula, settings.assumptions);
  const clauses = new PartitionedCnf(formula, cnf, resume?.unit ?? settings.unit ?? defaultUnit(formula));
  if (resume) {
    const rows = clauses.rowsOf(resume.units);
    return { status: 'unsat', core: yield* new Shrinking(clauses, settings, rows).run() };
  }
  const cited = rowsOfArgument(clauses, settings);
  if (cited) return { status: 'unsat', core: yield* new Shrinking(clauses, settings, cited, true).run() };
  const candidates = among && clauses.rowsWhere(among);
  const trimmed = yield* candidates ? trimRows(cnf, candidates, settings) : trim(cnf, settings, refutation);
  if (trimmed.status !== 'unsat') return trimmed;
  // With no checked proof to trim by, the selectors of the deletion find the first core.
  const rows = trimmed.rows ?? candidates ?? clauses.rowsWhere(() => true);
  return { status: 'unsat', core: yield* new Shrinking(clauses, settings, rows, trimmed.isChecked).run() };
}

function rowsOfArgument(
  clauses: PartitionedCnf,
  { argument, among, assumptions }: CoreSettings,
): Int32Array | undefined {
  if (!argument?.assumptions.every((literal) => assumptions?.includes(literal))) return undefined;
  const units = sortedDistinct(argument.rows.map((row) => unitOf(clauses.formula, clauses.unit, row)));
  if (among && !units.every((unit) => unit === FIXED || among(unit))) return undefined;
  return clauses.rowsOf(
    units.filter((unit) => unit !== FIXED),
    argument.assumptions,
  );
}

class Shrinking {
  private units: number[];
  private assumptions: number[];

  /** `firstRows` are unsatisfiable. */
  constructor(
    private readonly clauses: PartitionedCnf,
    private readonly settings: CoreSettings,
    firstRows: Int32Array,
    private isChecked = false,
  ) {
    this.units = clauses.unitsIn(firstRows);
    this.assumptions = clauses.assumptionsIn(firstRows);
  }

  *run(): Task<Core> {
    this.report();
    const isMinimal =
      !this.settings.budget?.isSpent && (yield* this.dropUnits()) && (yield* this.dropAssumptions());
    this.isChecked ||= yield* this.isStillArgued();
    if (!this.isChecked && !this.settings.budget?.isSpent) {
      this.isChecked = yield* confirmUnsatisfiable(
        extractRows(this.clauses.cnf, this.rows()).list,
        this.settings,
      );
    }
    return this.core(isMinimal);
  }

  /** The search may be unable to refute what is left, where the argument does so in a moment. */
  private *isStillArgued(): Task<boolean> {
    const { formula, unit } = this.clauses;
    const { argument } = this.settings;
    if (!argument) return false;
    const units = new Set(this.units).add(FIXED);
    const check = holdsWithin(
      formula,
      argument,
      (row) => units.has(unitOf(formula, unit, row)),
      this.assumptions,
    );
    const budget = this.settings.budget?.isSpent
      ? new Budget({ timeLimit: LAST_CHECK_SECONDS })
      : this.settings.budget;
    return (yield* untilSpent(check, budget)) ?? false;
  }

  private *dropUnits(): Task<boolean> {
    const { clauses } = this;
    const rows = clauses.rowsOf(this.units);
    const allAssumptions = clauses.assumptionsIn(rows);
    return yield* this.dropAmong(rows, clauses.unitOfRow, this.units.length, (units) => {
      this.units = units;
      this.assumptions = allAssumptions;
    });
  }

  private *dropAssumptions(): Task<boolean> {
    if (this.assumptions.length === 0) return true;
    const { clauses } = this;
    const unitOfRow = (row: number): number => (clauses.isAssumption(row) ? row : FIXED);
    return yield* this.dropAmong(this.rows(), unitOfRow, this.assumptions.length, (rows) => {
      this.assumptions = clauses.assumptionsIn(Int32Array.from(rows));
    });
  }

  /** `keep` gets the units that are left, each time that they become fewer. Returns whether they are minimal. */
  private *dropAmong(
    rows: Int32Array,
    unitOfRow: (row: number) => number,
    unitCount: number,
    keep: (units: number[]) => void,
  ): Task<boolean> {
    const { cnf } = this.clauses;
    // A unit brings its whole encoding along. Most of a large one is blocked, and need not burden the solver.
    const relevant = rows.length > unitCount ? yield* withoutBlockedClauses(cnf, rows) : rows;
    const deletion = yield* Deletion.over(new GroupedClauses(cnf, relevant, unitOfRow), this.settings);
    const onShrink = (): void => {
      keep(deletion.units);
      this.isChecked = false;
      this.report();
    };
    if (deletion.units.length < unitCount) onShrink();
    return yield* withScouts(deletion, deletion.run(onShrink), this.settings);
  }

  private rows(): Int32Array {
    return this.clauses.rowsOf(this.units, this.assumptions);
  }

  private report(): void {
    this.settings.onProgress?.(this.core(false));
  }

  private core(isMinimal: boolean): Core {
    const { formula, unit } = this.clauses;
    const { units, assumptions, isChecked } = this;
    return {
      unit,
      units,
      constraints: constraintsOf(formula, unit, units),
      assumptions,
      isMinimal,
      isChecked,
    };
  }
}
