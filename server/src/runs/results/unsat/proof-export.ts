import { rowCount } from '../../../dimacs/formula';
import { checkRefutation, type Refutation } from '../../../reasoning/solving/refutation';
import { detectFormat, readerOf } from '../../../solver/proof/reading/formats';
import type { StepReader } from '../../../solver/proof/reading/step-reader';
import type { ProofFormat } from '../../../solver/proof/result';
import { lratChunks } from '../../../solver/proof/writing/lrat';
import { StepWriter } from '../../../solver/proof/writing/step-writer';
import { runTaskAsync } from '../../../solver/task';
import { required, type Context } from '../context';

const CHUNK_BYTES = 2 ** 18;

/** A checked proof, of our solver or of an external one, in the wanted form. */
export async function exportProof(context: Context, wanted: ProofFormat): Promise<Iterable<Uint8Array>> {
  const refutation = await checkedProof(context);
  const { memoryMegabytes } = context.reasoner.questionWith();
  const { chunks } = refutation.proof;
  const given = detectFormat(chunks, rowCount(refutation.cnf));
  if (given.kind === wanted.kind && given.binary === wanted.binary) return chunks;
  if (given.kind === 'lrat') {
    throw new Error(
      `The external solver wrote ${given.binary ? 'binary' : 'text'} LRAT. Save the proof in that form.`,
    );
  }
  if (wanted.kind === 'drat') return respelled(readerOf(chunks, given), wanted.binary);
  // The check stores its large derivation in the refutation. A copy lets it be freed after the save.
  const check = await runTaskAsync(
    checkRefutation({ ...refutation }, { keepDerivation: true, memoryMegabytes }),
  );
  if (check.status !== 'verified') throw new Error(`${check.message} Save it as DRAT.`);
  return lratChunks(required(check.derivation, 'derivation'), wanted.binary);
}

/** If the verdict came without a clausal proof, the search for one is a job, so that the user can stop it. */
async function checkedProof({ reasoner, scheduler }: Context): Promise<Refutation> {
  if (reasoner.known.status === 'unsat' && reasoner.isChecked && !reasoner.refutation) {
    scheduler.start('proof', 'Finding a proof', function* ({ budget }) {
      const found = yield* reasoner.proof({ budget });
      if (found) yield* checkRefutation(found, reasoner.questionWith({ budget }));
    });
    await scheduler.ended('proof');
  }
  const refutation = required(reasoner.refutation, 'proof');
  required(refutation.check, 'checked proof');
  return refutation;
}

function* respelled(reader: StepReader, binary: boolean): Iterable<Uint8Array> {
  const writer = new StepWriter(binary);
  while (reader.next()) {
    if (reader.isDeletion || binary) writer.marker(reader.isDeletion ? 'd' : 'a');
    writer.list(reader.literals.view());
    writer.endStep();
    if (writer.size >= CHUNK_BYTES) yield writer.take();
  }
  yield writer.take();
}
