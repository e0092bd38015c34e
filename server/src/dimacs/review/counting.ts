/** Completes what the file says to a model counter. */
import { writeRational } from '../exact-numbers';
import type { Formula, LiteralWeights, Rational } from '../formula';
import { choice, insert } from '../problem';
import { refuseCount } from '../scanning/lines/counting';
import type { ScanState } from '../scanning/state';
import { counted } from '../text';

export function addCounting(state: ScanState, formula: Formula): void {
  const { counting } = state;
  const header = state.headers.at(0);
  if (counting.projection) formula.projection = Int32Array.from(counting.projection).sort();
  else if (header?.format?.startsWith('p') && header.extra === '0') formula.projection = new Int32Array(0);
  else if (header?.format?.startsWith('p')) {
    const what =
      header.extra === undefined ? 'a projection' : counted(Number(header.extra), 'projected variable');
    refuseCount(state, header.range, `The header declares ${what}, but the file has no vp line.`);
  }
  if (counting.weights.size > 0) formula.literalWeights = completeWeights(state);
  if (counting.factor) formula.countFactor = counting.factor;
  if (counting.refusal) formula.countRefusal = counting.refusal;
}

/** Gives a weight to the negation of each literal that has one. */
function completeWeights({ counting, log, lineEnd }: ScanState): LiteralWeights {
  const byLiteral = new Map<number, Rational>();
  for (const [literal, { weight, range }] of counting.weights) {
    byLiteral.set(literal, weight);
    if (counting.weights.has(-literal)) continue;
    const { numerator, denominator } = weight;
    const isProbability = numerator >= 0n && numerator <= denominator;
    const other = isProbability
      ? { numerator: denominator - numerator, denominator }
      : { numerator: 1n, denominator: 1n };
    byLiteral.set(-literal, other);
    const code = isProbability ? 'lone-weight' : 'lone-large-weight';
    if ((isProbability && !counting.isByLiteral) || log.omits(code)) continue;
    const written = writeRational(other);
    const message = `${literal} has a weight and ${-literal} has none, so ${-literal} weighs ${written}. Model counters differ on this.`;
    const edit = insert(range.end, `${lineEnd ?? '\n'}c p weight ${-literal} ${written} 0`);
    log.report(
      code,
      range,
      message,
      ...(counting.isByLiteral ? [choice(`Give ${-literal} its weight`, edit)] : []),
    );
  }
  return { convention: counting.isByLiteral ? 'competition' : 'cachet', byLiteral };
}
