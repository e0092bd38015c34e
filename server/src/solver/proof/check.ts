import { rowCount, type ClauseList } from '../../dimacs/formula';
import { checkerBytes } from '../generated/checker-bytes';
import type { Task } from '../task';
import { MAX_MEMORY_MEGABYTES, MemoryLimitError, PortableInstance } from '../webassembly';
import { DratCheck, type CheckerInstance } from './drat-check';
import type { CheckInput } from './check-input';
import { LratCheck } from './lrat-check';
import { detectFormat, readerOf } from './reading/formats';
import { BadStepError, type StepReader } from './reading/step-reader';
import { STOPPED, tooLarge, unsupported, type CheckOptions, type ProofCheck } from './result';
import type { ProofStore } from './store';

let checkerModule: WebAssembly.Module | undefined;

function startChecker(megabytes: number): CheckerInstance {
  return PortableInstance.of((checkerModule ??= new WebAssembly.Module(checkerBytes())), megabytes);
}

/**
 * Checks that a DRAT, LRAT or FRAT proof, text or binary, refutes the clauses. Assumptions must be among them as
 * units. `start` lets tests run the checker's other builds.
 */
export function* checkProof(
  clauses: ClauseList,
  proof: ProofStore | readonly Uint8Array[],
  options: CheckOptions = {},
  start = startChecker,
): Task<ProofCheck> {
  if ('chunks' in proof && proof.isOverflowed) return tooLarge(proof.megabytes);
  const chunks = 'chunks' in proof ? proof.chunks : proof;
  const format = options.format ?? detectFormat(chunks, rowCount(clauses));
  let reader: StepReader | undefined;
  // After a step that we have no rule for, a failure may be ours and not the proof's.
  const judged = (check: ProofCheck): ProofCheck =>
    check.status === 'failed' && reader?.unsupported ? unsupported(reader.unsupported) : check;
  const input: CheckInput = {
    clauses,
    openProof: () => (reader = readerOf(chunks, format)),
    byteCount: chunks.reduce((sum, chunk) => sum + chunk.length, 0),
    keepDerivation: options.keepDerivation ?? false,
    megabytes: Math.min(options.memoryMegabytes ?? Infinity, MAX_MEMORY_MEGABYTES),
    onProgress: options.onProgress ?? (() => undefined),
  };
  const task = format.kind === 'lrat' ? new LratCheck(input).run() : checkDrat(start(input.megabytes), input);
  try {
    for (let slice = task.next(); ; slice = task.next()) {
      if (slice.done) return judged(slice.value);
      if (options.budget?.isSpent) return STOPPED;
      yield;
    }
  } catch (error) {
    if (error instanceof BadStepError) return judged(error.failure);
    // A RangeError is an array or a map that cannot grow.
    if (error instanceof MemoryLimitError || error instanceof RangeError) return tooLarge(input.megabytes);
    throw error;
  }
}

function* checkDrat(instance: CheckerInstance, input: CheckInput): Task<ProofCheck> {
  const task = instance.guarded(() => new DratCheck(instance, input)).run();
  for (;;) {
    const slice = instance.guarded(() => task.next());
    if (slice.done) return slice.value;
    yield;
  }
}
