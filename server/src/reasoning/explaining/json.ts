import { plainText, type Narrator } from './sentences';
import { citedBy, clauseOf, type Case, type Inference, type Step } from './steps';

/** Constraints count from 1, and steps from 0. */
export type Source = { constraint: number } | { assumption: number } | { step: number };

/** The clause follows from the sources by unit propagation alone. */
export interface JsonStep {
  clause: number[];
  text: string;
  from: Source[];
}

/**
 * Steps as a flat list. A step inside a case has the negated suppositions in its clause, and the case's
 * contradiction is the step that concludes it. A lemma of a proof stays folded, as one step.
 */
export class JsonWriter {
  private readonly numbers = new Map<Step, number>();
  private count = 0;
  /** Suppositions that open the text of the next step. */
  private openings = '';

  constructor(private readonly narrator: Narrator) {}

  *write(steps: readonly Step[], home?: Case): Iterable<JsonStep> {
    const { narrator } = this;
    for (const [index, step] of steps.entries()) {
      const sentence = plainText(narrator.sentence(step, steps[index - 1] ?? home));
      if (step.kind === 'inference') {
        const closed = step.literal === 0 ? home : undefined;
        yield this.entry(closed ?? step, closed ? `${sentence} ${narrator.closing(closed)}` : sentence, [
          step,
        ]);
      } else if (step.number === undefined) {
        this.openings += `${narrator.opening(step)} `;
        yield* this.write(step.unfold(), step);
      } else {
        yield this.entry(
          step,
          sentence,
          step.unfold().filter((inner) => inner.kind === 'inference'),
        );
      }
    }
  }

  private entry(step: Step, sentence: string, parts: Inference[]): JsonStep {
    const text = this.openings + sentence;
    const constraints = new Set(
      parts.flatMap(({ rule }) => (rule.kind === 'constraint' ? rule.index + 1 : [])),
    );
    const assumptions = new Set(
      parts.flatMap(({ rule }) => (rule.kind === 'assumption' ? rule.literal : [])),
    );
    const earlier = new Set(parts.flatMap(citedBy).flatMap((cited) => this.numbers.get(cited) ?? []));
    this.openings = '';
    this.numbers.set(step, this.count++);
    const from = ([] as Source[]).concat(
      Array.from(constraints, (constraint) => ({ constraint })),
      Array.from(assumptions, (assumption) => ({ assumption })),
      Array.from(earlier, (number) => ({ step: number })),
    );
    return { clause: clauseOf(step), text, from };
  }
}
