import type { ExplanationGraph } from '../../protocol/pages';
import type { Fact, Inference, Step } from './steps';
import type { Vocabulary } from './vocabulary';

type Node = ExplanationGraph['nodes'][number];

/** Arrows run from facts into the line that uses them, and from the line to what it forces. */
export function drawGraph(steps: readonly Step[], words: Vocabulary): ExplanationGraph {
  const drawing = new Drawing(words);
  for (const step of steps) drawing.draw(step);
  return drawing.graph;
}

class Drawing {
  readonly graph: ExplanationGraph = { nodes: [], edges: [] };
  private readonly results = new Map<Step, string>();
  private readonly suppositions = new Map<Step, string>();

  constructor(private readonly words: Vocabulary) {}

  draw(step: Step): string {
    let id: string;
    if (step.kind === 'inference') id = this.drawInference(step);
    else {
      const supposed = step.supposed.map((literal) => this.words.literal(literal)).join(', ');
      this.suppositions.set(step, this.node('assumption', `Suppose ${supposed}`));
      const ending = step
        .unfold()
        .map((inner) => this.draw(inner))
        .slice(-1);
      const label =
        step.supposed.length === 1 ? this.words.literal(-step.supposed[0]) : `Finding ${step.number}`;
      id = this.node('step', label, ending);
    }
    this.results.set(step, id);
    return id;
  }

  private drawInference({ literal, rule, premises }: Inference): string {
    const { words } = this;
    const inputs = premises.map((fact) => this.idOf(fact));
    let cause: string[];
    let lines: number[] = [];
    if (rule.kind === 'lemma') cause = inputs.concat(this.results.get(rule.lemma) ?? []);
    else if (rule.kind === 'assumption') {
      const assumed = this.node('assumption', `Assume ${words.literal(rule.literal)}`);
      if (literal !== 0) return assumed;
      cause = inputs.concat(assumed);
    } else {
      lines = [words.lineOf(rule.index)];
      cause = [
        this.node('constraint', `Line ${lines[0] + 1}: ${words.constraint(rule.index)}`, inputs, lines),
      ];
    }
    return literal === 0
      ? this.node('contradiction', 'Contradiction', cause, lines)
      : this.node('step', words.literal(literal), cause, lines);
  }

  private idOf({ source, isSupposed }: Fact): string {
    return (isSupposed ? this.suppositions : this.results).get(source) ?? '';
  }

  private node(kind: Node['kind'], label: string, inputs: string[] = [], lines: number[] = []): string {
    const id = `n${this.graph.nodes.length}`;
    this.graph.nodes.push({ id, label, kind, lines });
    for (const from of new Set(inputs)) this.graph.edges.push({ from, to: id });
    return id;
  }
}
