import { ConstraintKind, type Formula } from '../formula';
import type { HeaderNumbers } from '../parse-result';
import { insert, replace, type TextEdit } from '../problem';
import type { ScanState, WrittenHeader } from '../scanning/state';
import { writeHeader } from '../write';

/** The header as it is and as it should be, and the edits from one to the other. */
export class HeaderReview {
  readonly header?: WrittenHeader;
  readonly correct: HeaderNumbers;
  readonly xorCount: number;

  constructor(
    readonly state: ScanState,
    readonly formula: Formula,
  ) {
    const { dialect, constraintCount, kinds, groups } = formula;
    const header = (this.header = state.headers.at(0));
    this.xorCount = kinds?.reduce((count, kind) => count + Number(kind === ConstraintKind.Xor), 0) ?? 0;
    const lastGroup = groups?.reduce((last, group) => Math.max(last, group), Number(header?.extra ?? 0));
    this.correct = {
      dialect: dialect === 'wcnf' ? (header?.dialect ?? dialect) : dialect,
      variables: formula.variableCount,
      constraints: this.declares(constraintCount) ? header?.constraints : constraintCount,
      extra: dialect === 'gcnf' ? String(lastGroup) : dialect === 'wcnf' ? header?.extra : undefined,
    };
    const format = header?.format ?? (state.counting.hasProjectionLines ? 'pcnf' : undefined);
    if (format && dialect === 'cnf') this.correct.format = format;
    // Some `p pcnf` headers leave the size of the projection out.
    if (this.correct.format?.startsWith('p') && (header?.extra !== undefined || !header?.format))
      this.correct.extra = String(formula.projection?.length ?? header?.extra);
  }

  /** Whether the header fits so many constraints. Some headers leave the XOR lines out. */
  declares(count: number): boolean {
    const declared = this.header?.constraints;
    return declared === count || declared === count - this.xorCount;
  }

  /** Makes every header say the correct numbers, but for `changes`. A file without one gets one. */
  edits(changes: Partial<HeaderNumbers> = {}): TextEdit[] {
    const text = writeHeader({ ...this.correct, ...changes });
    if (!this.header) return [this.insertion(text)];
    return this.state.headers.map(({ range }) => replace(range, text));
  }

  /** Keeps an existing header right when one constraint is removed. */
  editsForRemoval(): TextEdit[] {
    const { constraints = 1 } = this.correct;
    return this.header?.constraints === undefined ? [] : this.edits({ constraints: constraints - 1 });
  }

  /** A header goes below the titles and the opening comments, but above the first clause's heading. */
  insertion(text: string): TextEdit {
    const { formula, state } = this;
    const heading = formula.headings.at(0);
    const first = state.firstContentLine ?? 0;
    const top = heading?.firstConstraint === 0 ? Math.min(heading.line, first) : first;
    const line = Math.max(top, (state.titles.at(-1)?.range.end.line ?? -1) + 1);
    // Text may start with a byte-order mark, which has to stay first.
    const character = line === 0 ? (state.log.kept('byte-order-mark').at(0)?.range.end.character ?? 0) : 0;
    return insert({ line, character }, text + (state.lineEnd ?? '\n'));
  }
}
