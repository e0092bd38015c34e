/** Reads the values that a solver, a spreadsheet or a person has written down, and what is claimed about them. */
import { readCsv } from './answers/csv';
import { readJson } from './answers/json';
import { readLines } from './answers/lines';
import { ModelCollector, UnreadableAnswer, type Claim, type GivenModel } from './answers/models';
import type { Vocabulary } from './assumptions';
import { decodeText } from './text';

export type { GivenModel };

/** Around an answer that was copied from a page or a chat. */
const MARKDOWN_FENCE = /^```\w*[ \t]*$/gm;

export interface Assignment extends Claim {
  /** One or more, unless the status is 'unsat' or 'unknown'. */
  models: GivenModel[];
  /** Those of the first model. */
  literals: number[];
  error?: undefined;
}

/** Takes every form in which Clausal prints or saves a model, and those of other solvers. See docs/formats.md. */
export function parseAssignment(
  input: string | Uint8Array,
  vocabulary: Vocabulary,
): Assignment | { error: string } {
  const written = typeof input === 'string' ? input.replace(/^\ufeff/, '') : decodeText(input);
  const text = written.replace(MARKDOWN_FENCE, '');
  const collector = new ModelCollector(vocabulary);
  try {
    const claim = readJson(text, collector) ?? readCsv(text, collector) ?? readLines(text, collector);
    if (claim.status === 'unsat' || claim.status === 'unknown') return { ...claim, models: [], literals: [] };
    const models = collector.finish();
    if (claim.status || models[0].literals.length > 0 || vocabulary.variableCount === 0)
      return { ...claim, models, literals: models[0].literals };
    return { error: 'There are no values here. Give literals such as 1 -2 Rain, or the output of a solver.' };
  } catch (error) {
    if (!(error instanceof UnreadableAnswer)) throw error;
    return { error: collector.place ? `${collector.place}: ${error.message}` : error.message };
  }
}
