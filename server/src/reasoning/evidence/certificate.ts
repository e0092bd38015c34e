/** One of our certificates as evidence: what `explain --certificate` writes. */
import { checkCertificate } from '../../certificate/check';
import { CertificateError } from '../../certificate/format';
import { looksLikeCertificate, readCertificate } from '../../certificate/read';
import type { Formula } from '../../dimacs/formula';
import { counted, decodeText } from '../../dimacs/text';
import { untilSpent, type Task } from '../../solver/task';
import { joined, notChecked, type EvidenceKind, type EvidenceSettings, type Finding } from './finding';

const evidence = 'certificate';
/** A longer text does not fit in a string. */
const LARGEST_MEGABYTES = 400;

export const CERTIFICATES: EvidenceKind = {
  formats: [evidence],
  recognises: looksLikeCertificate,
  check: verify,
};

function* verify(formula: Formula, chunks: readonly Uint8Array[], settings: EvidenceSettings): Task<Finding> {
  if (chunks.reduce((size, chunk) => size + chunk.length, 0) > LARGEST_MEGABYTES * 2 ** 20)
    return notChecked(`A certificate may have at most ${LARGEST_MEGABYTES} MB.`, evidence);
  try {
    const certificate = readCertificate(decodeText(joined(chunks)));
    const check = yield* untilSpent(
      checkCertificate(certificate, formula, settings.assumptions),
      settings.budget,
    );
    if (check?.status === 'failed') throw new CertificateError(check.message);
    if (check?.status !== 'verified') return notChecked(check?.message ?? 'The check was stopped.', evidence);
    const { premises, lemmas } = certificate;
    const assumed = premises.filter((premise) => 'assume' in premise).length;
    const refuted =
      counted(premises.length - assumed, 'constraint') +
      (assumed > 0 ? ` and ${counted(assumed, 'assumption')}` : '');
    const proved =
      lemmas.length > 0 ? `, with ${counted(lemmas.length, 'lemma')} proved from their clauses` : '';
    return { verified: true, evidence, message: `The certificate refutes ${refuted}${proved}.` };
  } catch (error) {
    if (!(error instanceof CertificateError)) throw error;
    return { verified: false, evidence, message: `The certificate is refused. ${error.message}` };
  }
}
