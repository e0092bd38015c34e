import { counted } from '../../dimacs/text';
import type { Budget } from '../task';
import type { Derivation } from './derivation';

export interface ProofFormat {
  kind: 'drat' | 'lrat' | 'frat';
  binary: boolean;
}

export interface CheckOptions {
  budget?: Budget;
  /** Told from the proof's first bytes if absent. */
  format?: ProofFormat;
  /** The checker's memory cap, which also bounds the derivation. */
  memoryMegabytes?: number;
  /** Whether a DRAT check also returns its lemmas with their antecedents, as LRAT and explanations need. */
  keepDerivation?: boolean;
  /** Gets the part done, from 0 to 1, after each slice. */
  onProgress?: (fraction: number) => void;
}

export interface ProofVerified {
  status: 'verified';
  /** The indices, from 0 and rising, of the input clauses that the proof uses. */
  core: Int32Array;
  checkedLemmas: number;
  derivation?: Derivation;
}

export interface ProofFailed {
  status: 'failed';
  /** A sentence that names the step and the cause. */
  message: string;
  /** From 1, counting deletions too. Absent if every step holds but none is a contradiction. */
  step?: number;
  /** From 1, in a text proof. */
  line?: number;
}

/** Says nothing about the proof. */
export interface ProofUnchecked {
  status: 'unchecked';
  cause: 'stopped' | 'memory' | 'unsupported';
  message: string;
}

export type ProofCheck = ProofVerified | ProofFailed | ProofUnchecked;

export const STOPPED: ProofUnchecked = {
  status: 'unchecked',
  cause: 'stopped',
  message: 'The check of the proof was stopped.',
};

export function tooLarge(megabytes: number): ProofUnchecked {
  const message = `The proof needs more than its memory limit of ${megabytes} MB.`;
  return { status: 'unchecked', cause: 'memory', message };
}

/** `rule` is such as "XOR reasoning (line 7)". */
export function unsupported(rule: string): ProofUnchecked {
  const message = `The proof uses ${rule}, which Clausal cannot check. It may well be right.`;
  return { status: 'unchecked', cause: 'unsupported', message };
}

export const NO_PROOF =
  'There is no proof here, and a verdict alone cannot be checked. Have the solver write one, as in "cadical FILE PROOF".';

export function noContradiction(stepCount: number): ProofFailed {
  if (stepCount === 0) return { status: 'failed', message: NO_PROOF };
  const message = `The proof ends after ${counted(stepCount, 'step')} without a contradiction. It is cut off, lacks a step, or belongs to another formula.`;
  return { status: 'failed', message };
}
