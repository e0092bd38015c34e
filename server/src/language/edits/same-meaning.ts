import type { Formula } from '../../dimacs/formula';
import { Declined, type ParsedDocument } from '../document';

/** A rewrite of the text is read back before it is offered, so that no odd layout can change a formula. */
export function requireSameMeaning(
  before: ParsedDocument,
  after: ParsedDocument,
  moved = (literal: number): number => literal,
): void {
  const [old, fresh] = [before, after].map(({ formula }) => literalListsOf(formula));
  const isSame =
    !after.hasError &&
    matches(before.formula.offsets, after.formula.offsets, (offset) => offset) &&
    old.length === fresh.length &&
    old.every((list, index) => matches(list, fresh[index], moved));
  if (!isSame) {
    throw new Declined(
      'This would change the formula. Give each query, projection set and weight a line of its own first.',
    );
  }
}

function literalListsOf({
  literals,
  projection,
  queries,
  quantifiers = [],
  literalWeights,
}: Formula): ArrayLike<number>[] {
  return [
    literals,
    projection ?? [],
    [...(literalWeights?.byLiteral.keys() ?? [])],
    ...queries.map(({ assumptions }) => assumptions),
    ...quantifiers.map(({ variables }) => variables),
  ];
}

function matches(old: ArrayLike<number>, fresh: ArrayLike<number>, moved: (item: number) => number): boolean {
  for (let at = 0; at < old.length; at++) if (moved(old[at]) !== fresh[at]) return false;
  return old.length === fresh.length;
}
