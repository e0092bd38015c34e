import { describeConstraint } from '../../dimacs/describe';
import type { Formula } from '../../dimacs/formula';
import type { ExplanationRow, Page, PageRange } from '../../protocol/pages';
import type { Sentence } from '../../reasoning/reasons/telling/sentence';
import { required } from './context';
import { markedLines, pageOf } from './rows';

/** The id of a row that is a line of the file. It opens into nothing, so nobody asks for it. */
const LINE = -1;

/** A reason in pages. A sentence opens into its own sentences, and one that has none into its lines. */
export class ReasonRows {
  private readonly byId: Sentence[] = [];
  private readonly ids = new Map<Sentence, number>();

  constructor(
    private readonly formula: Formula,
    private readonly sentences: readonly Sentence[],
  ) {}

  page({ parent, ...range }: PageRange & { parent?: number }): Page<ExplanationRow> {
    const { children, rows } =
      parent === undefined
        ? { children: this.sentences, rows: [] }
        : required(this.byId[parent], 'such sentence');
    return children.length > 0
      ? pageOf(children.length, range, (at) => this.sentenceRow(children[at]))
      : pageOf(rows.length, range, (at) => this.lineRow(rows[at]));
  }

  private sentenceRow(sentence: Sentence): ExplanationRow {
    const { phrases, rows, children, isOpen } = sentence;
    const id = this.ids.get(sentence) ?? this.byId.push(sentence) - 1;
    this.ids.set(sentence, id);
    const childCount = children.length || (rows.length > 1 ? rows.length : 0);
    const startsOpen = isOpen && children.length > 0;
    return { id, phrases, lines: markedLines(this.formula, rows), childCount, startsOpen };
  }

  private lineRow(row: number): ExplanationRow {
    const line = this.formula.positions.startLines[row];
    const logic = describeConstraint(this.formula, row);
    return { id: LINE, phrases: [{ text: `Line ${line + 1}`, line }], logic, lines: [line], childCount: 0 };
  }
}
