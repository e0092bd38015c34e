import assert from 'node:assert/strict';
import { webAssemblyOf } from '../../scripts/build/webassembly.mts';
import * as source from '../../server/src/engine';
import { Kernel } from '../../server/src/solver/kernel/kernel';
import { OPTIONS } from '../../server/src/solver/options/table';
import { checkProof } from '../../server/src/solver/proof/check';
import { ProofStore } from '../../server/src/solver/proof/store';
import { Budget, runTask } from '../../server/src/solver/task';
import { PortableInstance } from '../../server/src/solver/webassembly';
import { clauseListOf, isSatisfiable, satisfies, unitsOf } from '../support/brute-force';

export const BRUTE_FORCE_LIMIT = 13;

export function sourceForm() {
  source.renew();
  return new PortableInstance(source);
}

/** The build with bounds checks and assertions. */
export async function checkedForm() {
  const module = new WebAssembly.Module(await webAssemblyOf('engine', 'checked'));
  return () => PortableInstance.of<typeof source>(module);
}

/** Every switch and choice at random, and every interval so short that its technique fires on a tiny formula. */
export function randomOptions(dice) {
  const options = {};
  for (const [name, option] of Object.entries(OPTIONS)) {
    if (option.type === 'boolean') options[name] = dice.below(5) > 0;
    else if (option.type === 'choice')
      options[name] = dice.below(2) ? option.default : dice.pick(option.choices);
  }
  const intervals = ['mode', 'rephase', 'restart', 'stableRestart', 'forget', 'simplify'];
  for (const name of intervals) options[`${name}Interval`] = dice.between(1, 6);
  return Object.assign(options, {
    seed: dice.below(1000),
    trivialPhases: dice.below(4) === 0,
    // It would settle most tiny formulas before any other technique has a turn.
    sweeping: dice.below(3) === 0,
    heapArity: dice.between(2, 5),
    decay: dice.pick([0.5, 0.95]),
    restartMargin: dice.pick([0.5, 1.1]),
    restartBlocking: dice.pick([0, 1]),
    restartBlockingWindow: 5,
    chronologicalLevels: dice.below(3),
    maxLearntClauses: dice.between(5, 200),
    maxLearntKilobytes: dice.between(1, 8),
    localSearchEffort: dice.pick([0.00001, 0.0001]),
    eliminationEffort: dice.pick([0.000001, 0.1, 0.1]),
  });
}

/** A kernel whose every answer is held against brute force, the clauses themselves, or the proof checker. */
export class Audited {
  readonly kernel: Kernel;
  readonly clauses: number[][] = [];
  private readonly proof = new ProofStore();

  /** Without a proof of its own, its refutations are confirmed by another kernel's. */
  constructor(
    options,
    setup = {},
    private readonly hasProof = true,
  ) {
    this.kernel = new Kernel(options, { ...setup, onProof: hasProof ? this.proof.append : undefined });
  }

  add(clauses: number[][]) {
    this.clauses.push(...clauses);
    for (const clause of clauses) this.kernel.addClause(clause);
  }

  solve(assumptions: number[] = [], conflictLimit = 3000) {
    const status = runTask(this.kernel.solve(assumptions, new Budget({ conflictLimit })));
    this.audit(status, assumptions);
    return status;
  }

  audit(status: string, assumptions: number[]) {
    if (status === 'sat')
      assert.ok(satisfies(this.kernel.model(), [...this.clauses, ...unitsOf(assumptions)]));
    if (status !== 'unsat') return;
    const count = this.kernel.variableCount;
    const failed = this.kernel.failedAssumptions();
    assert.ok(failed.every((literal) => assumptions.includes(literal)));
    const clauses = [...this.clauses, ...unitsOf(failed)];
    if (count <= BRUTE_FORCE_LIMIT) assert.ok(!isSatisfiable(count, clauses));
    if (!this.hasProof) {
      const second = new Audited({}, { singleUse: true });
      second.add(clauses);
      return assert.equal(second.solve([], Infinity), 'unsat');
    }
    const check = runTask(checkProof(clauseListOf(count, clauses), this.proof));
    assert.equal(check.status, 'verified', JSON.stringify(check));
  }
}
