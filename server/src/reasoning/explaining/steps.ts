/** What an explanation is made of. Literals are those of the formula's plain CNF. */

export type Rule =
  | { kind: 'constraint'; index: number }
  | { kind: 'assumption'; literal: number }
  | { kind: 'lemma'; lemma: Case };

/** A true literal, with the step that made it so or the case that supposes it. */
export interface Fact {
  literal: number;
  source: Step;
  isSupposed: boolean;
}

export interface Inference {
  kind: 'inference';
  /** What the rule forces, given the premises. 0 for a contradiction. */
  literal: number;
  rule: Rule;
  premises: Fact[];
  /** The cases whose suppositions it rests on, outermost first. */
  within: Case[];
}

/** Supposes some literals and meets a contradiction, so they can't all be true. */
export interface Case {
  kind: 'case';
  supposed: number[];
  within: Case[];
  /** Set for a lemma of a proof, which later steps cite by this number. */
  number?: number;
  /** Its own steps, the contradiction last. A lemma makes them anew at each call, to save memory. */
  unfold(): Step[];
}

export type Step = Inference | Case;

export function inference(
  literal: number,
  rule: Rule,
  premises: Fact[],
  openCases: readonly Case[],
): Inference {
  const restsOn = (open: Case): boolean =>
    premises.some(({ source, isSupposed }) => (isSupposed ? source === open : source.within.includes(open)));
  return { kind: 'inference', literal, rule, premises, within: openCases.filter(restsOn) };
}

/** The steps that an inference cites. A case cites none itself. */
export function citedBy(step: Step): Step[] {
  if (step.kind === 'case') return [];
  const cited = step.premises.filter((fact) => !fact.isSupposed).map((fact) => fact.source);
  return step.rule.kind === 'lemma' ? cited.concat(step.rule.lemma) : cited;
}

/** `last` and all that it needs, each after what it needs, so that a chain is told without a break. */
export function inReadingOrder(last: Step, needsOf: (step: Step) => Step[]): Step[] {
  const ordered: Step[] = [];
  const seen = new Set([last]);
  const stack = [{ step: last, needs: needsOf(last).reverse() }];
  while (stack.length > 0) {
    const { step, needs } = stack[stack.length - 1];
    const next = needs.pop();
    if (!next) {
      ordered.push(step);
      stack.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ step: next, needs: needsOf(next).reverse() });
    }
  }
  return ordered;
}

/** The clause that a step establishes. */
export function clauseOf(step: Step): number[] {
  const conditions = step.within.flatMap((open) => open.supposed).map((literal) => -literal);
  if (step.kind === 'case') return conditions.concat(step.supposed.map((literal) => -literal));
  return step.literal === 0 ? conditions : conditions.concat(step.literal);
}

/** Each step, and after it the steps inside it. Cases nest only a few deep. */
export function* everyStep(steps: readonly Step[]): Iterable<Step> {
  for (const step of steps) {
    yield step;
    if (step.kind === 'case') yield* everyStep(step.unfold());
  }
}
