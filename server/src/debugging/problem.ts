import { parseAssumptions, resolveLiteral } from '../dimacs/assumptions';
import type { Formula } from '../dimacs/formula';
import type { SearchSettings } from '../protocol/debugging';
import { toPlainCnf, type PlainCnf } from '../solver/encoding/plain-cnf';
import { checkOptions, resolveOptions } from '../solver/options/resolve';
import type { OptionValues } from '../solver/options/table';

/** Everything that fixes a search: two machines with one problem take the same steps. */
export interface Problem {
  formula: Formula;
  /** Where to point when no clause is at work. */
  headerLine: number;
  cnf: PlainCnf;
  options: OptionValues;
  assumptions: number[];
  firstDecisions: number[];
  memoryMegabytes?: number;
}

/** Throws an error that names the setting at fault. */
export function problemOf(formula: Formula, headerLine: number, settings: SearchSettings): Problem {
  return {
    formula,
    headerLine,
    cnf: toPlainCnf(formula),
    options: resolveOptions({ preset: 'textbook', ...checkOptions(settings.options ?? {}) }),
    assumptions: readLiterals(settings.assumptions ?? '', formula, 'In "assumptions": '),
    firstDecisions: readLiterals(settings.decisions ?? '', formula, 'In "decisions": '),
    memoryMegabytes: settings.memoryMegabytes,
  };
}

export function readLiterals(text: string, formula: Formula, errorPrefix = ''): number[] {
  const result = parseAssumptions(text, formula);
  if (result.error !== undefined) throw new Error(errorPrefix + result.error);
  return result.literals;
}

/** Here the whole text is one literal, so a name with spaces needs no quotes. */
export function readLiteral(text: string, formula: Formula): number {
  const literal = resolveLiteral(text.trim(), formula);
  if (typeof literal === 'string') throw new Error(literal);
  return literal;
}
