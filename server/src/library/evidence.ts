/** What `clausal verify` does: the check of any solver's models or proof, in any form. */
import { checkEvidence } from '../reasoning/evidence/evidence';
import type { Finding } from '../reasoning/evidence/finding';
import { shown } from '../solver/shown';
import type { Task } from '../solver/task';
import { blocking, yielding } from './forms';
import { openWithoutSearch, type QuestionOptions } from './question';
import type { Source } from './source';

export type { Finding };

export interface VerifyOptions extends QuestionOptions {
  /** Lets a search supply the values that a model leaves out, such as those of helper variables. */
  complete?: boolean;
}

function* finding(source: Source, evidence: string | Uint8Array, options: VerifyOptions = {}): Task<Finding> {
  const { complete, ...question } = options;
  const { reasoner, numberOf } = openWithoutSearch(source, question);
  const bytes = typeof evidence === 'string' ? new TextEncoder().encode(evidence) : evidence;
  if (!(bytes instanceof Uint8Array))
    throw new TypeError(`The evidence must be text or bytes, not ${shown(evidence)}.`);
  const found = yield* checkEvidence(reasoner.whole, [bytes], { ...reasoner.questionWith(), complete });
  return found.constraint ? { ...found, constraint: numberOf(found.constraint - 1) } : found;
}

export const verify = blocking(finding);
export const verifyAsync = yielding(finding);
