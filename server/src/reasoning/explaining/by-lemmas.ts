/** Retells a checked proof, for a core that takes too many cases. Each lemma is a case that later steps cite. */
import { literalsOf, rowCount, type ClauseList } from '../../dimacs/formula';
import { antecedentsOf, type Derivation } from '../../solver/proof/derivation';
import type { Budget, Task } from '../../solver/task';
import { InternalError } from '../question';
import {
  citedBy,
  inference,
  inReadingOrder,
  type Case,
  type Fact,
  type Inference,
  type Rule,
  type Step,
} from './steps';

const LEMMAS_A_SLICE = 64;

export interface Proof {
  input: ClauseList;
  derivation: Derivation;
  ruleOf(row: number): Rule;
  /** From the proof's literals to those of the formula's plain CNF. */
  outward(literal: number): number;
}

/** A RAT step keeps satisfiability but does not follow from anything, so it can't be told as a reason. */
export function isTellable(
  { lemmas, antecedents, antecedentOffsets }: Derivation,
  input: ClauseList,
): boolean {
  const hasAntecedents = antecedentOffsets.every((offset, lemma) => offset !== antecedentOffsets[lemma + 1]);
  return hasAntecedents && lemmas.variableCount <= input.variableCount && antecedents.every((id) => id > 0);
}

export function* explainByLemmas(proof: Proof, budget?: Budget): Task<Step[] | undefined> {
  const teller = new ProofTeller(proof);
  for (let lemma = 0; !teller.isDone; lemma++) {
    if (lemma === rowCount(proof.derivation.lemmas)) throw new InternalError('a proof could not be replayed');
    teller.tell(lemma);
    if (lemma % LEMMAS_A_SLICE > 0) continue;
    if (budget?.isSpent) return undefined;
    yield;
  }
  return yield* neededSteps(teller.steps, budget);
}

function* neededSteps(steps: Step[], budget?: Budget): Task<Step[] | undefined> {
  const needed = new Set([steps[steps.length - 1]]);
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    const parts = !needed.has(step) ? [] : step.kind === 'case' ? step.unfold() : [step];
    for (const part of parts)
      for (const cited of citedBy(part)) if (cited.within.length === 0) needed.add(cited);
    if (index % LEMMAS_A_SLICE > 0) continue;
    if (budget?.isSpent) return undefined;
    yield;
  }
  const kept = steps.filter((step) => needed.has(step));
  kept.filter((step) => step.kind === 'case').forEach((lemma, index) => (lemma.number = index + 1));
  return kept;
}

type Lookup = (variable: number) => Fact | undefined;

class ProofTeller {
  readonly steps: Step[] = [];
  isDone = false;
  private readonly lemmas: (Case | undefined)[] = [];
  /** What holds outside any case, with the number of steps told by then. */
  private readonly settled = new Map<number, { fact: Fact; since: number }>();

  constructor(private readonly proof: Proof) {}

  tell(lemma: number): void {
    const lookup = this.settledBy(Infinity);
    for (const id of antecedentsOf(this.proof.derivation, lemma)) {
      const step = this.apply(id, lookup);
      if (step) this.add(step, step.literal);
      if (this.isDone) return;
    }
    const clause = Array.from(literalsOf(this.proof.derivation.lemmas, lemma), this.proof.outward);
    if (clause.some((literal) => lookup(Math.abs(literal))?.literal === literal)) return;
    const supposed = [...new Set(clause)]
      .filter((literal) => !lookup(Math.abs(literal)))
      .map((literal) => -literal);
    const known = this.settledBy(this.steps.length);
    const told: Case = { kind: 'case', supposed, within: [], unfold: () => this.replay(lemma, told, known) };
    this.lemmas[lemma] = told;
    this.add(told, supposed.length === 1 ? -supposed[0] : undefined);
  }

  private add(step: Step, literal: number | undefined): void {
    const since = this.steps.push(step);
    if (literal)
      this.settled.set(Math.abs(literal), { fact: { literal, source: step, isSupposed: false }, since });
    this.isDone = literal === 0;
  }

  private settledBy(stepCount: number): Lookup {
    return (variable) => {
      const entry = this.settled.get(variable);
      return entry && entry.since <= stepCount ? entry.fact : undefined;
    };
  }

  private replay(lemma: number, told: Case, known: Lookup): Step[] {
    const local = new Map<number, Fact>();
    for (const literal of told.supposed)
      local.set(Math.abs(literal), { literal, source: told, isSupposed: true });
    const lookup: Lookup = (variable) => local.get(variable) ?? known(variable);
    const own = new Set<Step>();
    for (const id of antecedentsOf(this.proof.derivation, lemma)) {
      const step = this.apply(id, lookup);
      if (!step) continue;
      step.within = [told];
      if (step.literal === 0) {
        return inReadingOrder(step, (each) => citedBy(each).filter((cited) => own.has(cited)));
      }
      own.add(step);
      local.set(Math.abs(step.literal), { literal: step.literal, source: step, isSupposed: false });
    }
    throw new InternalError('a lemma of a proof could not be replayed');
  }

  /** What the clause with this id forces, if anything. */
  private apply(id: number, lookup: Lookup): Inference | undefined {
    const { input, derivation, outward, ruleOf } = this.proof;
    const lemma = id > derivation.inputCount ? this.lemmas[id - derivation.inputCount - 1] : undefined;
    if (id > derivation.inputCount && !lemma) return undefined;
    const clause = lemma
      ? lemma.supposed.map((literal) => -literal)
      : Array.from(literalsOf(input, id - 1), outward);
    const premises = new Set<Fact>();
    let open = 0;
    for (const literal of clause) {
      const fact = lookup(Math.abs(literal));
      if (fact?.literal === literal || (!fact && open !== 0 && open !== literal)) return undefined;
      if (fact) premises.add(fact);
      else open = literal;
    }
    return inference(open, lemma ? { kind: 'lemma', lemma } : ruleOf(id - 1), [...premises], []);
  }
}
