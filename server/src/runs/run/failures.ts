import type { Refusal } from '../../dimacs/parse-result';
import type { Failure } from '../../protocol/run';
import { OptionError } from '../../solver/options/resolve';
import { MemoryLimitError } from '../../solver/webassembly';
import { ExternalSolverError } from '../../reasoning/solving/external';
import { FileError } from '../../platform/file-error';

const WAY_ON = 'An external solver (the setting dimacs.externalSolver) is the way on.';

export const OUT_OF_MEMORY: Failure = { kind: 'limit', message: `The solver ran out of memory. ${WAY_ON}` };

/** What the user gave can't be used. */
export class RefusedError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function refusal(message: string): RefusedError {
  return new RefusedError({ kind: 'refused', message });
}

export function failureOfRefusal({ message, problem }: Refusal): Failure {
  const isLimit = problem?.code === 'limit-exceeded' || problem?.code === 'variable-too-large';
  return { kind: isLimit ? 'limit' : 'refused', message, line: problem?.range.start.line };
}

export function failureOf(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof RefusedError) return error.failure;
  if (error instanceof OptionError || error instanceof FileError) return { kind: 'refused', message };
  if (error instanceof ExternalSolverError) return { kind: 'external', message };
  if (error instanceof MemoryLimitError) return { kind: 'limit', message: `${message} ${WAY_ON}` };
  if (error instanceof RangeError && /allocation failed|allocate|out of memory/i.test(message))
    return OUT_OF_MEMORY;
  return {
    kind: 'internal',
    message: message.startsWith('Internal error') ? message : `Internal error: ${message}`,
  };
}
