/** The short form of an explanation, in each of the forms that it is shown in. */
import type { Formula } from '../../../dimacs/formula';
import { MARKDOWN, PLAIN_TEXT, type Style } from '../../explaining/outline';
import { plainText } from '../../explaining/sentences';
import type { CheckedArgument } from '../find';
import type { ParityTally } from './parity';
import { rowsUnder, type Sentence } from './sentence';
import type { Tally } from './tally';

/** How it ends. A `summary` says what a contradiction rests on, where no short argument was found. */
export type ReasonKind = 'counting' | 'parity' | 'propagation' | 'cases' | 'summary';

export type Picture = { kind: 'counting'; tally: Tally } | { kind: 'parity'; tally: ParityTally };

/** A sentence, the constraints that it rests on and their lines, both from 1, and what it opens into. */
export interface ReasonNode {
  text: string;
  constraints: number[];
  lines: number[];
  children: ReasonNode[];
}

/** The root's text is the whole short form. */
export interface ReasonTree extends ReasonNode {
  kind: ReasonKind;
  /** Whether the contradiction has passed a checker: as a certificate or, for a summary, as a clausal proof. */
  isChecked: boolean;
}

export class Reason {
  /** `proof` is the argument that is told or, for a summary, whether its core has been checked. */
  constructor(
    private readonly formula: Formula,
    readonly kind: ReasonKind,
    readonly sentences: readonly Sentence[],
    private readonly proof: CheckedArgument | boolean,
    readonly picture?: Picture,
  ) {}

  get argument(): CheckedArgument | undefined {
    return typeof this.proof === 'boolean' ? undefined : this.proof;
  }

  get isChecked(): boolean {
    return this.proof !== false;
  }

  /** The indices, rising, of the constraints that it cites. */
  get constraints(): number[] {
    return rowsUnder(this.sentences);
  }

  text(): string[] {
    return write(this.sentences, PLAIN_TEXT, 0);
  }

  markdown(): string[] {
    return write(this.sentences, MARKDOWN, 0);
  }

  /** `numberOf` gives the number by which the caller knows a constraint. */
  tree(numberOf = (row: number): number => row + 1): ReasonTree {
    const { startLines } = this.formula.positions;
    const nodeOf = (text: string, rows: readonly number[], children: readonly Sentence[]): ReasonNode => ({
      text,
      constraints: [...new Set(rows.map(numberOf))],
      lines: [...new Set(rows.map((row) => startLines[row] + 1))],
      children: children.map((child) => nodeOf(plainText(child.phrases), child.rows, child.children)),
    });
    const root = nodeOf(this.text().join('\n'), this.constraints, this.sentences);
    return { kind: this.kind, isChecked: this.isChecked, ...root };
  }
}

function write(sentences: readonly Sentence[], style: Style, depth: number): string[] {
  return sentences.flatMap(({ phrases, children, isOpen }) => [
    style.item(style.escape(plainText(phrases)), depth),
    ...(isOpen ? write(children, style, depth + 1) : []),
  ]);
}
