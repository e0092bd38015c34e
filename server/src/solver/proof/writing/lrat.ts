import { literalsOf, rowCount } from '../../../dimacs/formula';
import { antecedentsOf, type Derivation } from '../derivation';
import { StepWriter } from './step-writer';

const CHUNK_BYTES = 1 << 18;

/** The derivation as LRAT, in chunks. Each clause is deleted after its last use, which RAT steps rely on. */
export function* lratChunks(derivation: Derivation, binary: boolean): Generator<Uint8Array, void, void> {
  const { inputCount, lemmas } = derivation;
  const writer = new StepWriter(binary);
  const lastUses = lastUsesOf(derivation);
  const unused: number[] = [];
  for (let id = 1; id <= inputCount; id++) if (lastUses[id] === 0) unused.push(id);
  writeDeletion(writer, inputCount, unused);
  for (let lemma = 0; lemma < rowCount(lemmas); lemma++) {
    const id = inputCount + lemma + 1;
    const antecedents = antecedentsOf(derivation, lemma);
    if (binary) writer.marker('a');
    writer.number(id);
    writer.list(literalsOf(lemmas, lemma));
    writer.list(antecedents);
    writer.endStep();
    if (lemma + 1 < rowCount(lemmas)) writeDeletion(writer, id, takeLastUsed(antecedents, id, lastUses));
    if (writer.size >= CHUNK_BYTES) yield writer.take();
  }
  yield writer.take();
}

/** For each id, the id of the last lemma that names it, or 0. */
function lastUsesOf({ inputCount, lemmas, antecedents, antecedentOffsets }: Derivation): Int32Array {
  const lastUses = new Int32Array(inputCount + rowCount(lemmas) + 1);
  for (let lemma = 0, at = 0; lemma < rowCount(lemmas); lemma++) {
    for (; at < antecedentOffsets[lemma + 1]; at++)
      lastUses[Math.abs(antecedents[at])] = inputCount + lemma + 1;
  }
  return lastUses;
}

function takeLastUsed(antecedents: Int32Array, user: number, lastUses: Int32Array): number[] {
  const ids: number[] = [];
  for (const antecedent of antecedents) {
    const id = Math.abs(antecedent);
    if (lastUses[id] !== user) continue;
    ids.push(id);
    lastUses[id] = 0;
  }
  return ids;
}

function writeDeletion(writer: StepWriter, latestId: number, ids: number[]): void {
  if (ids.length === 0) return;
  if (!writer.binary) writer.number(latestId);
  writer.marker('d');
  writer.list(ids);
  writer.endStep();
}
