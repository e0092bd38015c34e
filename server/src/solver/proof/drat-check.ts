import { UNFINISHED, VERIFIED } from '../../checker/backward';
import type { ForwardPass } from '../../checker/forward';
import type * as checker from '../../checker/index';
import { rowCount } from '../../dimacs/formula';
import type { IntList } from '../../portable/int-list';
import type { Task } from '../task';
import type { PortableInstance } from '../webassembly';
import { DerivationLog } from './derivation';
import type { CheckInput } from './check-input';
import { BadStepError, NumberList } from './reading/step-reader';
import { noContradiction, tooLarge, type ProofCheck, type ProofFailed } from './result';
import { ProofVariables } from './variables';

export type CheckerInstance = PortableInstance<typeof checker>;

const BATCH_SIZE = 1 << 15;
const SLICE_TICKS = 200_000;
const STEPS_PER_SLICE = 4096;
/** The part of the time that the forward pass typically takes. */
const FORWARD_SHARE = 0.1;

/** Feeds one DRAT proof to the checker, and collects what it finds. */
export class DratCheck {
  private readonly variables: ProofVariables;
  private readonly forward: ForwardPass;
  private readonly inbox: IntList;
  private readonly batch = new NumberList();
  /** The number of the clause or step that ended the forward pass, or 0. */
  private lastNumber = 0;

  constructor(
    private readonly instance: CheckerInstance,
    private readonly input: CheckInput,
  ) {
    this.variables = new ProofVariables(input.clauses);
    this.forward = instance.exports.beginForward(
      rowCount(input.clauses),
      input.clauses.offsets[rowCount(input.clauses)],
    );
    this.inbox = instance.exports.newList();
  }

  *run(): Task<ProofCheck> {
    yield* this.applyInput();
    const failure = this.lastNumber === 0 ? yield* this.applyProof() : undefined;
    return failure ?? (yield* this.checkBackwards());
  }

  private *applyInput(): Task<void> {
    const { literals, offsets } = this.input.clauses;
    for (let row = 0; row < offsets.length - 1; row++) {
      if (this.enqueue(literals, offsets[row], offsets[row + 1], false)) yield;
    }
    this.flush();
    while (!this.instance.exports.connectInput(this.forward)) yield;
    this.lastNumber = this.instance.exports.lastNumber(this.forward);
  }

  private *applyProof(): Task<ProofFailed | undefined> {
    const reader = this.input.openProof();
    let unreadable: ProofFailed | undefined;
    try {
      while (this.lastNumber === 0 && reader.next()) {
        if (!this.enqueue(reader.literals.items, 0, reader.literals.size, reader.isDeletion)) continue;
        this.input.onProgress((FORWARD_SHARE * reader.bytesRead) / this.input.byteCount);
        yield;
      }
    } catch (error) {
      if (!(error instanceof BadStepError)) throw error;
      unreadable = error.failure;
    }
    this.flush();
    // What follows the contradiction does not matter, wherever the batches happen to end.
    return this.lastNumber === 0 ? (unreadable ?? noContradiction(reader.step)) : undefined;
  }

  /** Returns whether this filled a batch. */
  private enqueue(literals: ArrayLike<number>, from: number, to: number, isDeletion: boolean): boolean {
    const { batch, variables } = this;
    batch.push(2 * (to - from) + (isDeletion ? 1 : 0));
    for (let at = from; at < to; at++) batch.push(variables.encode(literals[at]));
    if (batch.size < BATCH_SIZE) return false;
    this.flush();
    return true;
  }

  private flush(): void {
    const { exports } = this.instance;
    exports.resizeList(this.inbox, this.batch.size);
    this.view(this.inbox).set(this.batch.view());
    exports.applySteps(this.forward, this.inbox, this.variables.highest);
    this.lastNumber = exports.lastNumber(this.forward);
    this.batch.size = 0;
  }

  private *checkBackwards(): Task<ProofCheck> {
    const { exports } = this.instance;
    const { clauses, keepDerivation, megabytes, onProgress } = this.input;
    const backward = exports.beginBackward(this.forward, keepDerivation);
    const stepCount = Math.max(1, exports.stepsToUndo(this.forward));
    const log = new DerivationLog();
    for (let outcome = UNFINISHED; outcome !== VERIFIED; yield) {
      outcome = exports.advance(backward, SLICE_TICKS);
      if (outcome > VERIFIED) return yield* this.describeFailure(outcome);
      if (keepDerivation) log.append(this.drain(exports.logOf(backward)));
      if (log.byteCount > megabytes * 2 ** 20) return tooLarge(megabytes);
      onProgress(1 - ((1 - FORWARD_SHARE) * exports.stepsToUndo(this.forward)) / stepCount);
    }
    const core = this.drain(exports.coreOf(backward));
    const verified = { status: 'verified', core, checkedLemmas: exports.checkedLemmas(backward) } as const;
    if (!keepDerivation) return verified;
    const { highest, decode } = this.variables;
    const highestNumber = this.lastNumber + highest;
    return {
      ...verified,
      derivation: yield* log.finish(rowCount(clauses), highestNumber, decode),
    };
  }

  /** Reads the proof again, which spares a successful check from keeping the line of every step. */
  private *describeFailure(step: number): Task<ProofFailed> {
    const reader = this.input.openProof();
    while (reader.step < step && reader.next()) if (reader.step % STEPS_PER_SLICE === 0) yield;
    const ways = reader.literals.size === 0 ? '' : ` or as RAT on ${reader.literals.items[0]}`;
    return reader.failure(
      `adds ${reader.describeClause()}, which does not follow by unit propagation${ways}`,
    );
  }

  private view(list: IntList): Int32Array {
    const { exports } = this.instance;
    return this.instance.ints(exports.itemsOf(list), exports.sizeOf(list));
  }

  private drain(list: IntList): Int32Array {
    const items = this.view(list).slice();
    this.instance.exports.resizeList(list, 0);
    return items;
  }
}
