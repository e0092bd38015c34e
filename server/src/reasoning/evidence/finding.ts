import type { Formula } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import type { Question } from '../question';

export const EVIDENCE_FORMATS = ['model', 'drat', 'lrat', 'frat', 'certificate'] as const;
export type EvidenceFormat = (typeof EVIDENCE_FORMATS)[number];

/** What the check of some evidence found, in the shape of the JSON of `verify`. */
export interface Finding {
  verified: boolean;
  /** False if the check could not be finished, which says nothing against the evidence. Otherwise absent. */
  checked?: false;
  /** Absent if it was not read, or is of no kind that Clausal checks. */
  evidence?: EvidenceFormat;
  message: string;
  /** Of a proof that fails: the step, and in a text proof its line. Both count from 1. */
  step?: number;
  line?: number;
  /** Of a model that fails: the constraint's number, and among several models its own. Both count from 1. */
  constraint?: number;
  model?: number;
  /** Of a verified model of a MaxSAT problem. */
  cost?: number | string;
}

export interface EvidenceSettings extends Question {
  /** Told from the content if absent. */
  format?: EvidenceFormat;
  /** Whether a search may supply the values that a model leaves out. */
  complete?: boolean;
  /** How the user asks for `complete`, for the message about a model that needs it. */
  completeOption?: string;
  /** Gets the part done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** One kind of evidence. To add one, write such an object, and list it in evidence.ts and its format above. */
export interface EvidenceKind {
  formats: readonly EvidenceFormat[];
  /** Whether a file that starts with this text is of the kind. */
  recognises(start: string): boolean;
  check(formula: Formula, chunks: readonly Uint8Array[], settings: EvidenceSettings): Task<Finding>;
}

export function notChecked(cause: string, evidence?: EvidenceFormat): Finding {
  return { verified: false, checked: false, evidence, message: `Not checked. ${cause}` };
}

export function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let size = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, size);
    size += chunk.length;
  }
  return bytes;
}
