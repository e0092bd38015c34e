/** A formula with some constraints taken out, and others put in their place. */
import { ConstraintKind, isWeightedKind, kindOf, literalsOf, type Formula } from '../../dimacs/formula';
import { firstWhere } from '../../dimacs/first-where';
import type { Edit } from '../../protocol/repairs';
import { encodeConstraint } from '../../solver/encoding/constraint';
import type { ClauseSink } from '../../solver/encoding/sink';
import type { Bound } from '../reasons/telling/words';

export function removal({ variableCount }: Formula, removed: number[]): Edit {
  return { removed, added: [], variableCount };
}

/** The bounds are written as clauses, so that a plain CNF file stays one that any solver reads. */
export function replacement(formula: Formula, removed: number[], bounds: readonly Bound[]): Edit {
  const edit = removal(formula, removed);
  for (const { kind, literals, bound, when } of bounds) {
    const unless = when.map((literal) => -literal);
    const sink: ClauseSink = {
      addClause: (clause) => void edit.added.push([...unless, ...Array.from(clause)]),
      newHelper: () => ++edit.variableCount,
    };
    const isEven = kind === 'xor' && bound === 0;
    encodeConstraint(sink, KINDS[kind], isEven ? literals.with(0, -literals[0]) : literals, bound);
  }
  return edit;
}

const KINDS = { atMost: ConstraintKind.AtMost, atLeast: ConstraintKind.AtLeast, xor: ConstraintKind.Xor };

/** An added clause takes the place, the group and the heading of the last removed constraint. */
export function edited(formula: Formula, edit: Edit): Formula {
  const { removed, added, variableCount, rebound } = edit;
  if (rebound) return withBound(formula, rebound.row, rebound.bound);
  const isRemoved = new Set(removed);
  const last = removed.at(-1);
  const sources = new Int32Array(formula.constraintCount - removed.length + added.length);
  let [count, firstAdded] = [0, 0];
  for (let row = 0; row < formula.constraintCount; row++) {
    if (!isRemoved.has(row)) sources[count++] = row;
    if (row === last) sources.fill(row, (firstAdded = count), (count += added.length));
  }
  const literalsAt = (index: number): ArrayLike<number> =>
    sources[index] === last ? added[index - firstAdded] : literalsOf(formula, sources[index]);
  const offsets = new Int32Array(count + 1);
  for (let index = 0; index < count; index++) offsets[index + 1] = offsets[index] + literalsAt(index).length;
  const literals = new Int32Array(offsets[count]);
  const weights = formula.weights && new Float64Array(literals.length);
  sources.forEach((row, index) => {
    literals.set(literalsAt(index), offsets[index]);
    if (row !== last && formula.weights)
      weights?.set(formula.weights.subarray(formula.offsets[row], formula.offsets[row + 1]), offsets[index]);
  });
  const column = (items: ArrayLike<number>): Int32Array => sources.map((row) => items[row]);
  const { kinds, bounds, weightBounds, groups, given, positions } = formula;
  return {
    ...formula,
    ...{ variableCount, constraintCount: count, literals, offsets, weights },
    kinds: kinds && Uint8Array.from(sources, (row) => (row === last ? ConstraintKind.Clause : kinds[row])),
    bounds: bounds && column(bounds),
    weightBounds: weightBounds && Float64Array.from(sources, (row) => weightBounds[row]),
    groups: groups && column(groups),
    given: given && new Uint8Array(column(given)),
    positions: {
      startLines: column(positions.startLines),
      startColumns: column(positions.startColumns),
      endLines: column(positions.endLines),
      endColumns: column(positions.endColumns),
    },
    headings: formula.headings.map((heading) => ({
      ...heading,
      firstConstraint: firstWhere(count, (index) => sources[index] >= heading.firstConstraint),
    })),
  };
}

function withBound(formula: Formula, row: number, bound: number): Formula {
  return isWeightedKind(kindOf(formula, row))
    ? { ...formula, weightBounds: formula.weightBounds?.with(row, bound) }
    : { ...formula, bounds: formula.bounds?.with(row, bound) };
}
