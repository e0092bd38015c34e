/** The weights of a MaxSAT file: which clauses are hard, the limits, and zeros that were taken for weights. */
import { readDecimal, writeDecimal } from '../exact-numbers';
import type { ClauseWeights } from '../formula';
import { choice, insert, replace, span, type Fix, type Range, type TextEdit } from '../problem';
import { HARD, KEPT_EXACTLY } from '../scanning/clause-weights';
import type { ScanState } from '../scanning/state';
import type { HeaderReview } from './header-review';

const LARGEST_WEIGHT = 2n ** 63n - 1n;
const SUM_LIMIT = 2n ** 64n;

/** Reports the weights that are past a limit, or that the top weight does not fit. */
export function clauseWeightsOf(state: ScanState): ClauseWeights {
  const { store, exactWeights, log } = state;
  const isHard = new Uint8Array(store.count);
  let scaled: ClauseWeights['scaled'] = new BigInt64Array(store.count);
  // Under `p cnf`, the clauses of a .wcnf file are all soft and weigh 1.
  if (!state.isWeighted) return { isHard, scaled: scaled.fill(1n), decimals: 0 };
  const header = state.headers.at(0);
  const top = readDecimal(header?.extra ?? '');
  const decimals = exactWeights.reduce((most, each) => Math.max(most, each.decimals), 0);
  const scales: bigint[] = [];
  const scaleOf = (digits: number): bigint => (scales[digits] ??= 10n ** BigInt(digits));
  const unit = scaleOf(decimals);
  const topScale = scaleOf(top?.decimals ?? 0);
  const leastHard = top?.units ? (top.units * unit + topScale - 1n) / topScale : undefined;
  const leastHardCost = top?.units && top.decimals === 0 ? Number(top.units) : HARD;
  const largest = LARGEST_WEIGHT * unit;
  let sum = 0n;
  for (let index = 0, next = 0; index < store.count; index++) {
    const cost = store.costs?.[index] ?? 0;
    const exact = cost === KEPT_EXACTLY ? exactWeights[next++] : undefined;
    if (cost >= leastHardCost) {
      isHard[index] = 1;
      continue;
    }
    const weight = exact ? exact.units * scaleOf(decimals - exact.decimals) : BigInt(cost) * unit;
    const size = weight < 0n ? -weight : weight;
    if (leastHard !== undefined && weight >= leastHard) isHard[index] = 1;
    else if (size > largest) {
      const message = 'This weight is past the limit of 2^63 - 1. If the clause must hold, make it hard.';
      log.report('weight-too-large', store.rangeOf(index), message);
    } else {
      if (size > LARGEST_WEIGHT && !Array.isArray(scaled)) scaled = Array.from(scaled);
      scaled[index] = weight;
      sum += size;
    }
  }
  if (sum >= SUM_LIMIT * unit) {
    const message = 'The soft weights add up to 2^64 or more, which is past the limit. Scale them down.';
    log.report('weight-too-large', header?.range ?? store.rangeOf(0), message);
  } else if (header && leastHard !== undefined && leastHard <= sum) {
    const total = writeDecimal({ units: sum, decimals });
    const message = `The top weight does not exceed the sum of the soft weights, ${total}. Clauses that reach it are hard here, but some solvers would break one.`;
    log.report('low-top-weight', header.range, message);
  }
  return { isHard, scaled, decimals };
}

export function reviewClauseWeights(review: HeaderReview): void {
  if (readDecimal(review.header?.extra ?? '')?.units === 0n) reportTopOfZero(review);
  else reviewStrayZeros(review);
}

function reportTopOfZero(review: HeaderReview): void {
  const { state, formula, header } = review;
  const { store } = state;
  let sum = 1n;
  for (const weight of formula.clauseWeights?.scaled ?? []) sum += weight < 0n ? -weight : weight;
  const harden = (title: string, top: string): Fix => {
    const edits = review.edits({ extra: top });
    for (let index = 0; index < store.count && edits.length < state.log.editLimit; index++)
      if (store.costs?.[index] === 0) edits.push(replace(firstCharacter(store.rangeOf(index)), top));
    return { ...choice(title), edits };
  };
  state.log.report(
    'zero-top-weight',
    header?.range ?? span(0, 0, 0),
    'The top weight is 0. Are all clauses hard, or only those of weight 0, or none?',
    harden('Make all clauses hard', '1'),
    harden('Make the clauses of weight 0 hard', String(sum)),
    choice('Make all clauses soft', ...review.edits({ extra: undefined })),
  );
}

function firstCharacter({ start }: Range): Range {
  return span(start.line, start.character, start.character + 1);
}

/** A 0 too many closes a clause early, and what follows it is then read as a weight. */
function reviewStrayZeros(review: HeaderReview): void {
  const { state, formula } = review;
  const { store, log } = state;
  const { offsets, startLines, endLines, startColumns, endColumns } = store;
  const isEmpty = (index: number): boolean => offsets[index] === offsets[index + 1];
  const isCounted = review.declares(store.count);
  let renumbering: Fix | undefined;
  for (let index = 0; index < store.count; index++) {
    const sharesLine = index > 0 && endLines[index - 1] === startLines[index];
    const isZero = store.costs?.[index] === 0;
    if (!sharesLine && !isZero) {
      if (isEmpty(index) && formula.clauseWeights?.isHard[index])
        log.report(
          'empty-clause',
          store.rangeOf(index),
          'This hard clause is empty, so there is no solution.',
        );
      continue;
    }
    const range = store.rangeOf(index);
    const endsLine = endLines[index] > startLines[index] || endColumns[index] === startColumns[index] + 1;
    if (isZero && (sharesLine || endsLine)) {
      const fixes = [choice('Remove the 0', replace(firstCharacter(range), ''))];
      if (sharesLine) fixes.push((renumbering ??= zeroAsVariable(review)));
      const message =
        'This 0 would be the weight of what follows. Is it left over, or are the variables numbered from 0?';
      log.report('stray-zero', firstCharacter(range), message, ...fixes);
    } else if (sharesLine && !isCounted) {
      const isInDoubt = isEmpty(index) || isEmpty(index - 1) || review.header?.constraints !== undefined;
      log.report(
        isInDoubt ? 'stray-zero' : 'shared-line',
        range,
        'A 0 closes a clause in the middle of this line, so the next number is read as a weight. Are the variables numbered from 0?',
        choice('Start a new line here', insert(range.start, state.lineEnd ?? '\n')),
        (renumbering ??= zeroAsVariable(review)),
      );
    }
  }
  // Closing a stray 0 with another would make a clause of it for good.
  if (log.total('stray-zero') > 0) log.withdraw('unclosed-clause');
}

function zeroAsVariable(review: HeaderReview): Fix {
  const { store, log, highestVariable } = review.state;
  const variable = highestVariable + 1;
  const variables = Math.max(variable, review.formula.variableCount);
  const edits: TextEdit[] = review.header
    ? review.edits({ variables, constraints: review.header.constraints })
    : [];
  for (let index = 1; index < store.count && edits.length < log.editLimit; index++) {
    const { line, character } = store.rangeOf(index - 1).end;
    if (line === store.startLines[index])
      edits.push(replace(span(line, character - 1, character), String(variable)));
  }
  return { ...choice(`Read 0 inside a line as a variable, and renumber it ${variable}`), edits };
}
