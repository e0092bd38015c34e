import { ConstraintKind } from '../../dimacs/formula';
import { encodeAtLeast, encodeAtMost } from './cardinality';
import type { ClauseSink } from './sink';
import { encodeWeighted } from './weighted';
import { toWeightedSum } from './weighted-sum';
import { encodeXor } from './xor';

/** Every occurrence of a literal counts, so a clause of an encoding may repeat a literal or be a tautology. */
export function encodeConstraint(
  sink: ClauseSink,
  kind: ConstraintKind,
  literals: ArrayLike<number>,
  bound: number,
  weights: ArrayLike<number> = [],
): void {
  if (kind === ConstraintKind.Clause) sink.addClause(literals);
  else if (kind === ConstraintKind.Xor) encodeXor(sink, literals);
  else if (kind === ConstraintKind.AtMost) encodeAtMost(sink, literals, bound);
  else if (kind === ConstraintKind.AtLeast) encodeAtLeast(sink, literals, bound);
  else encodeWeighted(sink, toWeightedSum(kind, literals, weights, bound), literals.length);
}
