/**
 * The DRAT checker's exports. Objects cross as opaque handles. It checks backwards from the conflict, so only
 * the lemmas that the refutation needs are checked, and the input clauses that those use are a core.
 *
 * Wetzler, Heule and Hunt, "DRAT-trim: Efficient Checking and Trimming Using Expressive Clausal Proofs" (SAT 2014).
 */
import { type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { BackwardPass } from './backward';
import { NO_CLAUSE } from './clauses';
import { ForwardPass } from './forward';
import { Propagator } from './propagator';

export function newList(): IntList {
  return new IntList();
}

export function resizeList(list: IntList, size: i32): void {
  list.reserve(size);
  list.size = size;
}

export function itemsOf(list: IntList): IntArray {
  return list.items;
}

export function sizeOf(list: IntList): i32 {
  return list.size;
}

export function beginForward(inputCount: i32, literalCount: i32): ForwardPass {
  const propagator = new Propagator();
  propagator.clauses.reserve(inputCount, literalCount);
  return new ForwardPass(propagator, inputCount);
}

export function applySteps(forward: ForwardPass, steps: IntList, highestVariable: i32): void {
  forward.makeRoomFor(highestVariable);
  forward.apply(steps.items, steps.size);
}

export function connectInput(forward: ForwardPass): boolean {
  return forward.connectInput();
}

/** How many input clauses and steps it took to reach a conflict, or 0 if there is none yet. */
export function lastNumber(forward: ForwardPass): i32 {
  return forward.conflict === NO_CLAUSE ? 0 : forward.number;
}

export function stepsToUndo(forward: ForwardPass): i32 {
  return forward.history.size;
}

export function beginBackward(forward: ForwardPass, isLogging: boolean): BackwardPass {
  return new BackwardPass(forward, isLogging);
}

export function advance(backward: BackwardPass, ticks: i32): i32 {
  return backward.advance(ticks);
}

export function logOf(backward: BackwardPass): IntList {
  return backward.analysis.log;
}

export function coreOf(backward: BackwardPass): IntList {
  return backward.core;
}

export function checkedLemmas(backward: BackwardPass): i32 {
  return backward.checkedLemmas;
}
