/** Names an encoding by the shape of its clauses. The name is only shown: the meaning is found without it. */
import { literalsOf, type Formula } from '../dimacs/formula';
import type { Recovered } from './constraint';

const WITHOUT_HELPERS = { pairwise: 'pairwise', subsets: 'a clause for each subset', direct: 'direct' };
/** The start of a large counter shows its shape. */
const ROWS_READ = 2000;

export function encodingOf(formula: Formula, { encoding, kind, literals, when, rows }: Recovered): string {
  if (encoding !== 'counter') return WITHOUT_HELPERS[encoding];
  if (kind === 'xor') return 'chained';
  const [inputs, switches] = [literals, when].map((each) => new Set(each.map(Math.abs)));
  const isInput = (literal: number): boolean => inputs.has(Math.abs(literal));
  const clauses = rows.slice(0, ROWS_READ).map((row) => {
    const clause = [...new Set(literalsOf(formula, row))].filter(
      (literal) => !switches.has(Math.abs(literal)),
    );
    return { own: clause.filter(isInput), helpers: clause.filter((literal) => !isInput(literal)) };
  });
  if (clauses.every(({ own, helpers }) => own.length === 1 && helpers.length === 1)) return 'bitwise';
  const signed = new Set(clauses.flatMap(({ own }) => own));
  const isTwoSided = [...signed].some((literal) => signed.has(-literal));
  const isChain = clauses.every(({ own, helpers }) => own.length <= 1 && helpers.length <= 2);
  const links = clauses.filter(({ own, helpers }) => own.length === 0 && helpers[0] * helpers[1] < 0);
  if (isChain && links.length > 0) return isTwoSided ? 'ladder' : 'sequential counter';
  const raised = clauses.map(({ helpers }) => helpers.filter((literal) => literal > 0));
  if (isTwoSided || !clauses.some(({ own, helpers }) => own.length === 2 && helpers.length === 1))
    return 'counter';
  if (clauses.some(({ helpers }, index) => raised[index].length === 2 && helpers.length <= 3))
    return 'modulo totalizer';
  const causes = new Map<number, number>();
  for (const [helper] of raised) if (helper) causes.set(helper, (causes.get(helper) ?? 0) + 1);
  if (raised.some(({ length }) => length > 1) || links.length === 0) return 'counter';
  // A comparator sets each of its outputs in one or two clauses, and a totalizer each sum in every way.
  if ([...causes.values()].some((count) => count > 2)) return 'totalizer';
  return inputs.size > 3 ? 'sorting network' : 'counter';
}
