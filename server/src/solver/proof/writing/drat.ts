import { BinaryReader } from '../reading/binary-reader';
import { StepWriter } from './step-writer';

/** Turns whole steps of binary DRAT, such as one call of a kernel's `onProof`, into text. */
export function dratAsText(binary: Uint8Array): Uint8Array {
  const reader = new BinaryReader([binary], false);
  const writer = new StepWriter(false);
  while (reader.next()) {
    if (reader.isDeletion) writer.marker('d');
    writer.list(reader.literals.view());
    writer.endStep();
  }
  return writer.take();
}
