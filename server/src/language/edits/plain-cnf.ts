import type { Formula, Heading } from '../../dimacs/formula';
import { rowCount } from '../../dimacs/formula';
import { toText, writeFormula } from '../../dimacs/write';
import { toPlainCnf } from '../../solver/encoding/plain-cnf';
import { Declined, type ParsedDocument } from '../document';

/** The formula as clauses that every solver reads, with its names and headings. */
export function exportPlainCnf({ formula, parsed }: ParsedDocument): string {
  if (parsed.refusal) throw new Declined(parsed.refusal.message);
  if (formula.clauseWeights)
    throw new Declined('Plain CNF has no soft clauses, so it cannot hold a MaxSAT problem.');
  const plain = toPlainCnf(formula);
  const hasHelpers = plain.variableCount > formula.variableCount;
  const comments = formula.queries.map(
    ({ assumptions, constraintCount }) =>
      `Left out: a query that assumes (${assumptions.join(' ')}) on the first ${plain.firstClauseOf(constraintCount)} clauses.`,
  );
  if (hasHelpers) comments.push(`The variables above ${formula.variableCount} are helpers of the encoding.`);
  if (formula.countRefusal)
    comments.push(`A count of this file may be wrong. In its source: ${formula.countRefusal}`);
  const own = (): Int32Array => new Int32Array(formula.variableCount).map((_, index) => index + 1);
  const exported: Formula = {
    dialect: 'cnf',
    variableCount: plain.variableCount,
    literals: plain.literals,
    offsets: plain.offsets,
    constraintCount: rowCount(plain),
    positions: formula.positions,
    names: formula.names,
    headings: headingsOf(formula).map((one) => ({
      ...one,
      firstConstraint: plain.firstClauseOf(one.firstConstraint),
    })),
    queries: [],
    // Without it, the helpers would add to the number of models.
    projection: formula.projection ?? (hasHelpers ? own() : undefined),
    literalWeights: formula.literalWeights,
    countFactor: formula.countFactor,
  };
  return toText(writeFormula(exported, { comments }));
}

function headingsOf({ headings, groups, positions }: Formula): Heading[] {
  if (!groups || headings.length > 0) return headings;
  return Array.from(groups).flatMap((group, index) =>
    group === groups[index - 1]
      ? []
      : { text: `Group {${group}}`, line: positions.startLines[index], firstConstraint: index },
  );
}
