import type { ExplanationGraph, ExplanationRow, Page, PageRange } from '../../protocol/pages';
import { drawGraph } from './graph';
import { JsonWriter, type JsonStep } from './json';
import { MARKDOWN, outline, PLAIN_TEXT, summary, type Style } from './outline';
import type { Census, Overview } from './overview';
import type { Narrator } from './sentences';
import { everyStep, type Case, type Step } from './steps';

const MAX_STEPS_WITH_GRAPH = 30;
const MAX_STEPS_WITHOUT_SUMMARY = 30;
const MAX_STEPS_UNFOLDED = 2000;

interface Listing {
  steps: readonly Step[];
  firstId: number;
  home?: Case;
}

/** The steps from a core to its contradiction, in each of the forms that they are shown in. */
export class Explanation {
  /** By the id of their case; the steps outside any case are under undefined. */
  private readonly listings = new Map<number | undefined, Listing>();
  private readonly casesById = new Map<number, Case>();
  private nextId: number;

  constructor(
    private readonly steps: readonly Step[],
    private readonly narrator: Narrator,
    private readonly census: Census,
  ) {
    this.listings.set(undefined, { steps, firstId: 0 });
    this.nextId = steps.length;
  }

  /** The number of steps outside any case. */
  get size(): number {
    return this.steps.length;
  }

  get stepCount(): number {
    return this.census.stepCount;
  }

  /** The indices, rising, of the constraints that it cites. */
  get constraints(): readonly number[] {
    return this.census.constraints;
  }

  get hasGraph(): boolean {
    return this.stepCount <= MAX_STEPS_WITH_GRAPH;
  }

  /** Only a long explanation has one. */
  get overview(): Overview | undefined {
    return this.stepCount > MAX_STEPS_WITHOUT_SUMMARY ? this.census.overview : undefined;
  }

  /** The steps outside any case, or those of the case whose row has the id `parent`. */
  rows({ from, count, parent }: PageRange & { parent?: number }): Page<ExplanationRow> {
    const { steps, firstId, home } = this.listingOf(parent);
    const rows = steps.slice(from, from + count).map((step, offset) => {
      const id = firstId + from + offset;
      if (step.kind === 'case') this.casesById.set(id, step);
      const phrases = this.narrator.sentence(step, steps[from + offset - 1] ?? home);
      return {
        id,
        phrases,
        lines: this.linesOf(step),
        childCount: step.kind === 'case' ? step.unfold().length : 0,
      };
    });
    return { total: steps.length, rows };
  }

  /** Empty unless `hasGraph`. */
  graph(): ExplanationGraph {
    return drawGraph(this.hasGraph ? this.steps : [], this.narrator.words);
  }

  /** Lines of plain text. The cases of a very long explanation take one line each, unless `unfolds`. */
  text(unfolds?: boolean): Iterable<string> {
    return this.write(PLAIN_TEXT, unfolds);
  }

  /** Lines of Markdown, folded as `text` is. */
  markdown(unfolds?: boolean): Iterable<string> {
    return this.write(MARKDOWN, unfolds);
  }

  jsonSteps(): Iterable<JsonStep> {
    return new JsonWriter(this.narrator).write(this.steps);
  }

  private *write(style: Style, unfolds = false): Iterable<string> {
    const hasLemmas = this.steps.some((step) => step.kind === 'case' && step.number !== undefined);
    if (this.overview) yield* summary(this.census, this.narrator, style);
    yield* outline(
      this.steps,
      this.narrator,
      style,
      unfolds || !hasLemmas || this.stepCount <= MAX_STEPS_UNFOLDED,
    );
  }

  private listingOf(parent: number | undefined): Listing {
    let listing = this.listings.get(parent);
    if (listing) return listing;
    const home = this.casesById.get(parent ?? -1);
    listing = { steps: home?.unfold() ?? [], firstId: this.nextId, home };
    if (home) this.listings.set(parent, listing);
    this.nextId += listing.steps.length;
    return listing;
  }

  private linesOf(step: Step): number[] {
    const lines = new Set<number>();
    for (const part of everyStep([step])) {
      if (part.kind === 'inference' && part.rule.kind === 'constraint')
        lines.add(this.narrator.words.lineOf(part.rule.index));
    }
    return [...lines].sort((a, b) => a - b);
  }
}
