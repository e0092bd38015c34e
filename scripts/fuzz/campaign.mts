import { runInNewContext } from 'node:vm';
import { Mutator } from './mutate.mjs';
import type { Target } from './targets.mjs';

export interface Campaign {
  seed: number;
  /** Asked before each batch, with the number of inputs so far. */
  goesOn(inputs: number): boolean;
  /** A batch that takes longer has hung. */
  hangSeconds: number;
}

export interface Outcome {
  inputs: number;
  failure?: { input: Buffer; error: unknown };
}

const BATCH = 50;

/** Feeds mutants to the target until one makes it fail or hang. */
export function fuzz(target: Target, { seed, goesOn, hangSeconds }: Campaign): Outcome {
  const mutator = new Mutator(seed);
  let inputs = 0;
  let input: Buffer = Buffer.alloc(0);
  const runBatch = (): void => {
    for (let left = BATCH; left > 0; left--, inputs++) {
      input = mutator.mutant(target.seeds);
      target.run(input, mutator.below(input.length + 1));
    }
  };
  try {
    // Only a script's timeout can break into an endless loop on this thread.
    while (goesOn(inputs)) runInNewContext('runBatch()', { runBatch }, { timeout: 1000 * hangSeconds });
    return { inputs };
  } catch (error) {
    return { inputs, failure: { input, error } };
  }
}
