/** A proof as evidence: DRAT, LRAT or FRAT, against the plain CNF of the formula and the assumptions. */
import { ConstraintKind, rowCount, type Formula } from '../../dimacs/formula';
import { counted, withCommas } from '../../dimacs/text';
import { toPlainCnf, type PlainCnf } from '../../solver/encoding/plain-cnf';
import { checkProof } from '../../solver/proof/check';
import { detectFormat, FRAT_STEP, headOf, inPlainText } from '../../solver/proof/reading/formats';
import { unsupported, type ProofCheck, type ProofFormat } from '../../solver/proof/result';
import type { Task } from '../../solver/task';
import { notChecked, type EvidenceKind, type EvidenceSettings, type Finding } from './finding';

const FORMATS = ['drat', 'lrat', 'frat'] as const;
const MODEL_LINE = /^[ \t]*(v[ \t]+[-+]?\d|(s[ \t]+)?(SAT|UNKNOWN)|s[ \t]+OPTIMUM)/m;
const VERIPB_TITLE = /^pseudo-Boolean proof version/;
/** Comments, verdicts, titles, and the lines of a log. */
const NO_STEP = /^[ \t]*([cs%]|o proof|[A-Z=|#].*\s.*\s|===).*/gm;

export const PROOFS: EvidenceKind = { formats: FORMATS, recognises: isTextProof, check: verifyProof };

/** A single list of literals is taken for a model, since a proof goes on to the empty clause. */
function isTextProof(start: string): boolean {
  if (MODEL_LINE.test(start)) return false;
  if (/^o proof /m.test(start) || VERIPB_TITLE.test(start)) return true;
  if (FRAT_STEP.test(start) && /^[ \t]*[oaf][ \t].*[\r\n]+[ \t]*[oadfirtlc][ \t]/m.test(start)) return true;
  if (/^0?$/.test(start.replace(/^[ \t]*([cs](\s.*)?$|%.*)/gm, '').trim())) return true;
  const words = start.replace(NO_STEP, '').trim().split(/\s+/);
  const firstEnd = words.indexOf('0');
  const isList = firstEnd >= 0 && words.slice(0, firstEnd).every((word) => /^([-+]?\d+|d)$/.test(word));
  return isList && (firstEnd < words.length - 1 || words.includes('d'));
}

function* verifyProof(
  formula: Formula,
  chunks: readonly Uint8Array[],
  settings: EvidenceSettings,
): Task<Finding> {
  if (formula.queries.length > 0)
    return notChecked(
      'A proof refutes one formula, and this file has queries. Export the one that it is for.',
    );
  const { cnf, format, check } = yield* checkGivenProof(formula, chunks, settings);
  const evidence = format.kind;
  if (check.status === 'unchecked') return notChecked(check.message, evidence);
  if (check.status === 'failed')
    return { verified: false, evidence, message: check.message, step: check.step, line: check.line };
  const name = `${format.binary ? 'binary' : 'text'} ${evidence.toUpperCase()}`;
  const used = `${withCommas(check.core.length)} of ${counted(rowCount(cnf), 'clause')}`;
  const message = `The ${name} proof refutes ${used}, with ${counted(check.checkedLemmas, 'lemma')} checked.`;
  return { verified: true, evidence, message };
}

/** Checks a proof as a user hands it over: in any format and any encoding. */
export function* checkGivenProof(
  formula: Formula,
  given: readonly Uint8Array[],
  { assumptions, budget, memoryMegabytes, onProgress, ...settings }: EvidenceSettings,
): Task<{ cnf: PlainCnf; format: ProofFormat; check: ProofCheck }> {
  const cnf = toPlainCnf(formula, assumptions);
  const chunks = inPlainText(given);
  const detected = detectFormat(chunks, rowCount(cnf));
  const format = { ...detected, kind: FORMATS.find((each) => each === settings.format) ?? detected.kind };
  if (VERIPB_TITLE.test(new TextDecoder().decode(headOf(chunks).subarray(0, 100))))
    return { cnf, format, check: unsupported("VeriPB's rules") };
  const check = yield* checkProof(cnf, chunks, { format, budget, memoryMegabytes, onProgress });
  // CryptoMiniSat reads XOR lines itself, and its proof then starts from other clauses than ours.
  if (check.status === 'failed' && format.kind === 'frat' && formula.kinds?.includes(ConstraintKind.Xor))
    return { cnf, format, check: unsupported("the solver's own form of the XOR lines") };
  return { cnf, format, check };
}
