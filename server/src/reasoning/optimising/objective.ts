/**
 * The cost, as OLL rewrites it (Morgado, Dodaro and Marques-Silva, CP 2014): a lower bound, plus the weights
 * of the wishes that fail. A core moves weight from its wishes into the bound, and into a counter whose digits
 * are new wishes: that no second one of them fails, no third, and so on. Every rewriting is recorded.
 */
import type { Kernel } from '../../solver/kernel/kernel';
import type { ProofStore } from '../../solver/proof/store';
import type { BoundStep, Certificate } from './certificate';
import { Totalizer } from './totalizer';

export interface Wish {
  literal: number;
  /** What it still costs when it is false. */
  weight: bigint;
  /** For the highest digit of a counter: the wish is that fewer than `count` fail. */
  top?: { counter: Counter; count: number };
}

export interface Counter {
  totalizer: Totalizer;
  share: bigint;
}

export interface Core {
  wishes: Wish[];
  /** The length of the proof when the solver found that they clash. */
  provedAt: number;
}

export class Objective implements Certificate {
  readonly steps: BoundStep[] = [];
  lowerBound: bigint;
  private readonly byLiteral = new Map<number, Wish>();
  /** Digits that cores have called for, and that are not yet wishes. */
  private due: { counter: Counter; count: number }[] = [];

  constructor(
    private readonly kernel: Kernel,
    baseCost: bigint,
    readonly proof?: ProofStore,
  ) {
    this.lowerBound = baseCost;
  }

  get proofLength(): number {
    return this.proof?.chunks.length ?? 0;
  }

  /** Those that still have a weight. */
  wishes(): Wish[] {
    return Array.from(this.byLiteral.values());
  }

  wishOf(literal: number): Wish | undefined {
    return this.byLiteral.get(literal);
  }

  addWish(literal: number, weight: bigint): Wish {
    const wish = this.byLiteral.get(literal) ?? { literal, weight: 0n };
    wish.weight += weight;
    this.byLiteral.set(literal, wish);
    this.kernel.freeze(Math.abs(literal));
    return wish;
  }

  /** Its counter is not built until `nextDigit` is called. */
  addCore({ wishes, provedAt }: Core): void {
    const literals = wishes.map(({ literal }) => literal);
    const share = this.takeShare(wishes);
    const core = this.steps.push({ kind: 'core', wishes: literals, share, provedAt }) - 1;
    this.lowerBound += share;
    this.kernel.addClause(literals.map((literal) => -literal));
    for (const wish of wishes) {
      if (wish.top) this.callFor(wish.top.counter, wish.top.count + 1);
      wish.top = undefined;
    }
    if (wishes.length === 1) return;
    const totalizer = new Totalizer(literals, {
      addClause: (clause) => this.kernel.addClause(clause),
      newDigit: (from, to, count) => {
        const variable = this.newVariable();
        this.steps.push({ kind: 'digit', core, from, to, count, variable });
        return variable;
      },
    });
    this.callFor({ totalizer, share }, 2);
  }

  /** Unit propagation must show that no two of the wishes hold together. */
  addExclusive(wishes: Wish[]): void {
    const literals = wishes.map(({ literal }) => literal);
    const share = this.takeShare(wishes);
    const variable = this.newVariable();
    this.steps.push({ kind: 'exclusive', wishes: literals, share, variable, provedAt: this.proofLength });
    this.lowerBound += share * BigInt(wishes.length - 1);
    this.kernel.addClause([...literals, -variable]);
    this.addWish(variable, share);
  }

  /** A new wish that all of these hold takes a share from each. No two of them may be able to fail together. */
  addJoint(wishes: Wish[]): Wish {
    const literals = wishes.map(({ literal }) => literal);
    const share = this.takeShare(wishes);
    const variable = this.newVariable();
    this.steps.push({ kind: 'joint', wishes: literals, share, variable });
    for (const literal of literals) this.kernel.addClause([literal, -variable]);
    this.kernel.addClause([...literals.map((literal) => -literal), variable]);
    this.kernel.preferPhase(variable);
    return this.addWish(variable, share);
  }

  /** Makes the wish a hard clause. Only models that cost less than the bound plus its weight are left. */
  harden(wish: Wish): void {
    this.steps.push({ kind: 'harden', wish: wish.literal });
    this.byLiteral.delete(wish.literal);
    wish.weight = 0n;
    this.kernel.addClause([wish.literal]);
  }

  /** The solver has no model left, so nothing is cheaper than the cost that the hardening was meant to beat. */
  closeAt(cost: bigint): void {
    this.steps.push({ kind: 'core', wishes: [], share: cost - this.lowerBound, provedAt: this.proofLength });
    this.lowerBound = cost;
  }

  get hasDueDigits(): boolean {
    return this.due.length > 0;
  }

  /** Builds the digit that was called for last, and returns its wish. */
  nextDigit(): Wish | undefined {
    const top = this.due.pop();
    if (!top) return undefined;
    const wish = this.addWish(-top.counter.totalizer.atLeast(top.count), top.counter.share);
    wish.top = top;
    return wish;
  }

  private callFor(counter: Counter, count: number): void {
    if (count <= counter.totalizer.wishes.length) this.due.push({ counter, count });
  }

  private takeShare(wishes: Wish[]): bigint {
    const share = wishes.reduce((least, { weight }) => (weight < least ? weight : least), wishes[0].weight);
    for (const wish of wishes) {
      wish.weight -= share;
      if (wish.weight === 0n) this.byLiteral.delete(wish.literal);
    }
    return share;
  }

  private newVariable(): number {
    this.kernel.declareVariables(this.kernel.variableCount + 1);
    return this.kernel.variableCount;
  }
}
