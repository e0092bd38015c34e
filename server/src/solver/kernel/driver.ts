import type { Link } from './link';

export interface AnalyzedClause {
  literals: number[];
  lbd: number;
  backjumpLevel: number;
}

/** The steps of the search, one call each. They run the search's own code, and may be mixed with `advance`. */
export class Driver {
  constructor(private readonly link: Link) {}

  /** Finishes propagation, and then opens a level, unless that met a conflict or assigned the variable. */
  decide(literal: number): void {
    this.link.change((engine) => engine.decide(literal));
  }

  /** Names the next decision. It is ignored if the variable is assigned or eliminated by then. */
  suggest(literal: number): void {
    this.link.change((engine) => engine.suggest(literal));
  }

  /** To the fixpoint. False on a conflict. */
  propagate(): boolean {
    return Boolean(this.link.change((engine) => engine.propagateFully()));
  }

  /**
   * Derives the clause from the pending conflict. Undefined if there is none to learn: the conflict is at the
   * root, or it was an implication that chronological backtracking had put off, and `propagate` now succeeds.
   */
  analyze(): AnalyzedClause | undefined {
    const literals = Array.from(this.link.read((engine) => engine.analyze()));
    if (literals.length === 0) return undefined;
    return { literals, lbd: this.link.engine.analyzedLbd(), backjumpLevel: this.link.engine.analyzedLevel() };
  }

  /** Stores the analysed clause, jumps back and asserts its first literal. */
  learn(): void {
    this.link.change((engine) => engine.learn());
  }

  backjump(level: number): void {
    this.link.change((engine) => engine.backjump(level));
  }

  restart(): void {
    this.link.change((engine) => engine.restart());
  }

  /** Makes the search restart before its next decision, as if a sequence had called for it. */
  requestRestart(): void {
    this.link.change((engine) => engine.requestRestart());
  }

  /** Learns from a pending conflict first. */
  forget(): void {
    this.link.change((engine) => engine.forget());
  }

  bump(variable: number): void {
    this.link.change((engine) => engine.bump(variable));
  }

  decay(): void {
    this.link.change((engine) => engine.decay());
  }

  clearLearnt(): void {
    this.link.change((engine) => engine.clearLearnt());
  }

  resetHeuristics(): void {
    this.link.change((engine) => engine.resetHeuristics());
  }

  /** One round of simplification at the root. False if that refutes the formula. */
  simplify(): boolean {
    return Boolean(this.link.change((engine) => engine.simplify()));
  }
}
