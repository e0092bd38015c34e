/** What can be judged only when the whole file has been read. */
import type { Dialect, Formula, Heading, Names } from '../formula';
import { findHeadings } from '../names/headings';
import { findNames } from '../names/names';
import type { ParseResult } from '../parse-result';
import type { ScanState } from '../scanning/state';
import { trimmed } from '../scanning/store';
import { clauseWeightsOf, reviewClauseWeights } from './clause-weights';
import { addCounting } from './counting';
import { reviewCounts } from './counts';
import { HeaderReview } from './header-review';
import { reviewNumberAfterHeader, reviewNumberAsTitle, reviewRepeatedHeaders, reviewTitles } from './headers';
import { reviewClauses } from './hints';
import { foreignKind, refusalOf } from './refusal';
import { reviewGroups, reviewZeros } from './zeros';

export function conclude(state: ScanState): ParseResult {
  const { log, store, headers } = state;
  const header = headers.at(0);
  const variableCount = Math.max(header?.variables ?? 0, state.highestVariable);
  // A refusal at a limit must not wait for millions of names.
  const comments = log.total('limit-exceeded') > 0 ? [] : state.comments;
  const { names, nameComments, prose } = findNames(comments, variableCount, header?.range.start.line);
  const firstLine = header?.constraintsAbove === 0 ? header.range.start.line : 0;
  const formula = assemble(state, variableCount, names, findHeadings(prose, firstLine, store.count));
  const review = new HeaderReview(state, formula);
  const foreign = foreignKind(state);
  if (!foreign) judge(review);
  const problems = foreign
    ? []
    : log.sorted().filter(({ severity }) => severity !== 'hint' || state.options.hints !== false);
  return {
    formula,
    problems,
    refusal: refusalOf(foreign, formula.dialect, problems),
    header,
    correctHeader: review.correct,
    nameComments,
    trailerLine: state.trailer?.percent.start.line,
    hasWeights: formula.literalWeights !== undefined,
  };
}

/** After an error the counts mean little, and a fix to them would pick a reading, so each step needs a clean log. */
function judge(review: HeaderReview): void {
  const { state, formula } = review;
  reviewTitles(state);
  reviewRepeatedHeaders(review);
  if (state.isHalted) return;
  reviewNumberAsTitle(review);
  reviewNumberAfterHeader(review);
  reviewGroups(state, formula);
  if (state.isWeighted) reviewClauseWeights(review);
  reviewZeros(review);
  if (state.log.hasError) return;
  reviewCounts(review);
  if (state.options.hints !== false) reviewClauses(review);
}

function dialectOf({ used, headers, isWeighted, dialectByExtension, counting, store }: ScanState): Dialect {
  const hasOnlyClauses =
    used.size === 0 && !store.kinds && counting.weights.size === 0 && !counting.projection;
  if (isWeighted || (dialectByExtension === 'wcnf' && hasOnlyClauses)) return 'wcnf';
  if (used.has('qdimacs')) return 'qdimacs';
  const declared =
    headers.at(0)?.dialect ?? (dialectByExtension === 'wcnf' ? 'cnf' : dialectByExtension) ?? 'cnf';
  if (declared !== 'cnf' && (used.size === 0 || used.has(declared))) return declared;
  return (['gcnf', 'inccnf', 'cnf+', 'knf'] as const).find((dialect) => used.has(dialect)) ?? declared;
}

function assemble(state: ScanState, variableCount: number, names: Names, headings: Heading[]): Formula {
  const { store, queries } = state;
  const { count, kinds, bounds, groups, weightBounds } = store;
  const dialect = dialectOf(state);
  const formula: Formula = {
    dialect,
    variableCount,
    constraintCount: count,
    literals: trimmed(store.literals, store.offsets[count]),
    offsets: trimmed(store.offsets, count + 1),
    positions: {
      startLines: trimmed(store.startLines, count),
      startColumns: trimmed(store.startColumns, count),
      endLines: trimmed(store.endLines, count),
      endColumns: trimmed(store.endColumns, count),
    },
    names,
    headings,
    queries,
  };
  if (kinds) {
    formula.kinds = new Uint8Array(kinds.subarray(0, count));
    formula.bounds = bounds ? trimmed(bounds, count) : new Int32Array(count);
  }
  if (weightBounds) {
    formula.weights = store.allWeights(formula.literals.length);
    formula.weightBounds = trimmed(weightBounds, count);
  }
  if (groups) formula.groups = groups.subarray(0, count).map((group) => Math.max(0, group - 1));
  else if (dialect === 'gcnf') formula.groups = new Int32Array(count);
  if (dialect === 'wcnf') formula.clauseWeights = clauseWeightsOf(state);
  if (dialect === 'qdimacs') formula.quantifiers = state.quantifiers;
  addCounting(state, formula);
  return formula;
}
