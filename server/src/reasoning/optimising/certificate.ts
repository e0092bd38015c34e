/** The record of how a lower bound was reached. The search writes it, and check-bound.ts trusts none of it. */
import type { ProofStore } from '../../solver/proof/store';
import type { TreeChecker } from './branching/check-tree';

/** A wish is a literal that has a cost when it is false. */
export type BoundStep = CoreStep | ExclusiveStep | JointStep | DigitStep | HardenStep;

interface Claim {
  wishes: readonly number[];
  /** How much of its weight each wish gives up. */
  share: bigint;
  /** How many chunks of the proof it takes for the claim to follow by unit propagation. */
  provedAt: number;
}

/** The wishes can't all hold, which costs `share`. It opens a counter, in which each further failure costs that too. */
export interface CoreStep extends Claim {
  kind: 'core';
}

/** At most one of the wishes holds, so each but one costs `share`. `variable` is the new wish that one holds. */
export interface ExclusiveStep extends Claim {
  kind: 'exclusive';
  variable: number;
}

/** `variable` is the new wish that all of the wishes hold, and it gets the share. That claims nothing. */
export interface JointStep extends Omit<Claim, 'provedAt'> {
  kind: 'joint';
  variable: number;
}

/** `variable` says that at least `count` fail, among a core's wishes from index `from` up to `to`. */
export interface DigitStep {
  kind: 'digit';
  /** The index of the core's step. */
  core: number;
  from: number;
  to: number;
  count: number;
  variable: number;
}

/** To give up the wish would cost as much as the bound that is claimed, so it may be taken to hold. */
export interface HardenStep {
  kind: 'harden';
  wish: number;
}

export interface Certificate {
  steps: BoundStep[];
  /** The solver's binary DRAT, if it was kept. */
  proof?: ProofStore;
  /** If branch and bound came to its end first, the checker that followed it. The steps then do not matter. */
  tree?: TreeChecker;
}
