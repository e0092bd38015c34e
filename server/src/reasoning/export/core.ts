import type { Formula } from '../../dimacs/formula';
import { counted } from '../../dimacs/text';
import { writeFormula, type Chunks } from '../../dimacs/write';
import type { Core } from '../cores/core';
import { constraintsOf, FIXED } from '../cores/partition';
import { describeChange, type Change } from '../repairs/changes';
import { edited } from '../repairs/edit';
import type { Repair } from '../repairs/repair';

/** A file of the core alone, with its names and headings. It has what was taken as given, so it is unsatisfiable. */
export function coreAsDimacs(formula: Formula, core: Core): Chunks {
  const size = counted(core.units.length, core.unit);
  const title = core.isMinimal
    ? `A minimal unsatisfiable core of ${size}`
    : `An unsatisfiable core of ${size}, not shown to be minimal`;
  const constraints =
    core.unit === 'group' || formula.given
      ? constraintsOf(formula, core.unit, [FIXED].concat(core.units))
      : core.constraints;
  return writeFormula(formula, { constraints, assumptions: core.assumptions, comments: [title] });
}

/** The formula with one bound moved, or one whole constraint dropped. */
export function changedAsDimacs(formula: Formula, change: Change): Chunks {
  const line = formula.positions.startLines[change.subject.rows[0]] + 1;
  const title = `Repaired at the constraint of line ${line}: ${describeChange(change)}`;
  return writeFormula(edited(formula, change.edit), { comments: [title] });
}

/** The formula without the constraints of the repair. */
export function repairedAsDimacs(formula: Formula, repair: Repair): Chunks {
  const removed = new Set(repair.constraints);
  const all = new Int32Array(formula.constraintCount).map((_, index) => index);
  const title = `Repaired by removing ${counted(repair.units.length, repair.unit)}`;
  return writeFormula(formula, {
    constraints: all.filter((index) => !removed.has(index)),
    namesAll: true,
    comments: [title],
  });
}
