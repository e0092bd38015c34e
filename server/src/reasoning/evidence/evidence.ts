/** Checks what any solver has left to back its answer, after telling from the content what kind of evidence it is. */
import type { Formula } from '../../dimacs/formula';
import { headOf, inPlainText, isBinaryProof } from '../../solver/proof/reading/formats';
import type { Task } from '../../solver/task';
import { hardPart } from '../optimising/soft-clauses';
import { CERTIFICATES } from './certificate';
import type { EvidenceKind, EvidenceSettings, Finding } from './finding';
import { MODELS } from './model';
import { PROOFS } from './proof';

/** The first that recognises a file gets it. People write models in so many ways that these come last. */
const KINDS: readonly EvidenceKind[] = [CERTIFICATES, PROOFS, MODELS];

export function checkEvidence(
  formula: Formula,
  chunks: readonly Uint8Array[],
  settings: EvidenceSettings = {},
): Task<Finding> {
  const { format } = settings;
  const kind = KINDS.find((each) => format && each.formats.includes(format)) ?? kindOfEvidence(chunks);
  // A refutation that used a soft clause would prove nothing.
  return kind.check(kind === MODELS ? formula : hardPart(formula), chunks, settings);
}

export function kindOfEvidence(chunks: readonly Uint8Array[]): EvidenceKind {
  const head = headOf(chunks);
  if (isBinaryProof(head)) return PROOFS;
  const start = new TextDecoder().decode(inPlainText([head])[0]);
  return KINDS.find((kind) => kind.recognises(start)) ?? MODELS;
}
