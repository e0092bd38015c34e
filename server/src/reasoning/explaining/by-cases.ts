/**
 * Refutes a core the way a person would: follow what is forced, and when that runs out, suppose something.
 * It looks ahead to pick the supposition that fails soonest, and gives up when the cases grow too many.
 */
import type { Formula } from '../../dimacs/formula';
import type { Budget, Task } from '../../solver/task';
import { extractConstraints, type Renumbering } from '../../propagation/extract';
import { NO_ROW, Propagator, type Ranking } from '../../propagation/propagator';
import { toRules } from '../../propagation/rules';
import { chooseSupposition } from './lookahead';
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

const MAX_DEPTH = 10;
const MAX_CASES = 400;
const MAX_LOOKAHEAD_WORK = 5_000_000;

export interface Clash {
  constraints: readonly number[];
  assumptions: readonly number[];
  /** An assumption that is made only to be refuted. */
  denial?: number;
}

export function* explainByCases(formula: Formula, clash: Clash, budget?: Budget): Task<Step[] | undefined> {
  const { constraints, assumptions, denial } = clash;
  const { list, renumbering } = extractConstraints(formula, constraints, assumptions);
  const rules = yield* toRules(list);
  const denialRow =
    denial === undefined || !assumptions.includes(denial)
      ? NO_ROW
      : constraints.length + assumptions.indexOf(denial);
  // "A, so B" reads better than "not B, so not A", and a direct argument better than an indirect one.
  const ranking: Ranking = (literal, row) =>
    literal === 0 ? 0 : row === denialRow ? 3 : literal > 0 ? 1 : 2;
  const ruleOf = (row: number): Rule =>
    row < constraints.length
      ? { kind: 'constraint', index: constraints[row] }
      : { kind: 'assumption', literal: assumptions[row - constraints.length] };
  const search = new CaseSearch(yield* Propagator.over(rules, ranking), renumbering, ruleOf, budget);
  const ending = yield* search.refute();
  return ending && search.arrange(ending);
}

class CaseSearch {
  /** By variable, for those assigned now that some step has needed. */
  private readonly facts = new Map<number, Fact>();
  private readonly openCases: Case[] = [];
  private readonly endings = new Map<Step, Inference>();
  private readonly contents = new Map<Case | undefined, Step[]>();

  constructor(
    private readonly propagator: Propagator,
    private readonly renumbering: Renumbering,
    private readonly ruleOf: (row: number) => Rule,
    private readonly budget?: Budget,
  ) {}

  /** The contradiction that follows from what is supposed now. */
  *refute(): Task<Inference | undefined> {
    const { propagator } = this;
    for (;;) {
      yield* propagator.settle();
      if (propagator.conflict !== undefined) return this.contradiction(propagator.conflict);
      if (this.openCases.length >= MAX_DEPTH || this.endings.size >= MAX_CASES) return undefined;
      const literal = yield* chooseSupposition(propagator, MAX_LOOKAHEAD_WORK, this.budget);
      if (literal === undefined) return undefined;
      const opened = this.newCase(literal);
      const ending = yield* this.refuteCase(opened, literal);
      if (!ending?.within.includes(opened)) return ending;
      opened.within = ending.within.slice(0, -1);
      this.endings.set(opened, ending);
      this.establish(-literal, opened, false);
    }
  }

  /** Keeps what the ending needs, and puts each step in the innermost case that it rests on. */
  arrange(ending: Inference): Step[] {
    const needsOf = (step: Step): Step[] =>
      step.kind === 'case' ? [this.endings.get(step) ?? ending] : citedBy(step);
    for (const step of inReadingOrder(ending, needsOf)) {
      const home = step.within.at(-1);
      if (!this.contents.get(home)?.push(step)) this.contents.set(home, [step]);
    }
    return this.contents.get(undefined) ?? [];
  }

  private newCase(literal: number): Case {
    const { contents } = this;
    const supposed = [this.renumbering.outward(literal)];
    const opened: Case = { kind: 'case', supposed, within: [], unfold: () => contents.get(opened) ?? [] };
    return opened;
  }

  private *refuteCase(opened: Case, literal: number): Task<Inference | undefined> {
    const { trail } = this.propagator;
    const length = trail.length;
    this.openCases.push(opened);
    this.establish(literal, opened, true);
    const ending = yield* this.refute();
    for (const undone of trail.slice(length)) this.facts.delete(Math.abs(undone));
    this.propagator.undo(length);
    this.openCases.pop();
    return ending;
  }

  private establish(literal: number, source: Case, isSupposed: boolean): void {
    this.propagator.suppose(literal);
    this.facts.set(Math.abs(literal), { literal: this.renumbering.outward(literal), source, isSupposed });
  }

  private contradiction(conflict: number): Inference {
    const { propagator, facts } = this;
    for (const inner of propagator.conflictCone()) {
      if (facts.has(Math.abs(inner))) continue;
      const row = propagator.reasons[Math.abs(inner)];
      const literal = this.renumbering.outward(inner);
      const source = this.infer(literal, row, propagator.premisesOf(inner, row));
      facts.set(Math.abs(inner), { literal, source, isSupposed: false });
    }
    return this.infer(0, conflict, propagator.violatorsOf(conflict));
  }

  private infer(literal: number, row: number, premises: number[]): Inference {
    const known = this.propagator
      .inTrailOrder(premises)
      .flatMap((premise) => this.facts.get(Math.abs(premise)) ?? []);
    return inference(literal, this.ruleOf(row), known, this.openCases);
  }
}
