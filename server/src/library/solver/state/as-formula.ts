import { isWeightedKind, type Formula } from '../../../dimacs/formula';
import { noNames } from '../../../dimacs/names/lookup';
import type { ConstraintStore } from './constraint-store';

/**
 * A copy of the constraints, as if each stood on the line of its id. The two rows of an "exactly" must be
 * kept or dropped together, so where there is one, each id is a group too.
 */
export function asFormula(original: ConstraintStore, variableCount: number): Formula {
  const store = original.compacted();
  const { literals, offsets, bounds, weights, weightBounds, constraintCount } = store.rows();
  const ids = new Int32Array(constraintCount).map((_, row) => store.idAt(row));
  const kinds = new Uint8Array(constraintCount).map((_, row) => store.kindAt(row));
  const lines = ids.map((id) => id - 1);
  const columns = new Int32Array(constraintCount);
  const hasOnlyClauses = kinds.every((kind) => kind === 0);
  return {
    dialect: hasOnlyClauses ? 'cnf' : 'cnf+',
    variableCount,
    constraintCount,
    literals,
    offsets,
    ...(!hasOnlyClauses && { kinds, bounds }),
    ...(kinds.some(isWeightedKind) && {
      weights: padded(weights, literals.length),
      weightBounds: padded(weightBounds, constraintCount),
    }),
    ...(constraintCount > store.count && { groups: ids }),
    positions: { startLines: lines, endLines: lines, startColumns: columns, endColumns: columns },
    names: noNames(),
    headings: [],
    queries: [],
  };
}

function padded(items: Float64Array | undefined, length: number): Float64Array {
  return new Float64Array(length).map((_, at) => items?.[at] ?? 0);
}
