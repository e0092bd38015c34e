/** A recovered constraint in a few words, as the outline has it. The text is raw: escape it where it is shown. */
import { describeConstraint, describeVariable } from '../../dimacs/describe';
import { literalsOf, type Formula } from '../../dimacs/formula';
import { isNumberIndex, sharedPattern } from '../../dimacs/names/indices';
import { counted, listed, withCommas } from '../../dimacs/text';
import { Words } from '../reasons/telling/words';
import { isHardClause, type Described } from './constraints';

const LONGEST_LIST = 6;
const FIRST_FEW = 3;
const LONGEST_SORTED = 2000;

export class Phrasing {
  readonly words: Words;

  /** With `isHasty`, a long list is given by its first names, which is far quicker than finding its pattern. */
  constructor(
    readonly formula: Formula,
    private readonly isHasty = false,
  ) {
    this.words = new Words(formula, LONGEST_LIST);
  }

  /** `at most 5 of Ana_Mon … Ana_Sun`. `what` takes the place of the list. */
  meaning({ kind, literals, bound, when, logic }: Described, what?: string): string {
    if (logic !== undefined) return logic;
    const relation = { atMost: 'at most', atLeast: 'at least', exactly: 'exactly', expression: '' };
    const amount =
      kind === 'xor' ? `an ${bound === 1 ? 'odd' : 'even'} number` : `${relation[kind]} ${withCommas(bound)}`;
    return `${amount} of ${what ?? this.list(literals)}${when.length > 0 ? ` while ${this.words.facts(when)}` : ''}`;
  }

  /** `sequential counter, 305 lines`. */
  form({ encoding }: Described, rows: readonly number[]): string {
    const { startLines } = this.formula.positions;
    const lineCount = rows.filter((row, index) => startLines[row] !== startLines[rows[index - 1]]).length;
    return `${encoding}, ${counted(lineCount, 'line')}`;
  }

  /** A clause of one sign is put as the bound that it is, since its author may have meant another. */
  line(row: number, what?: string): string {
    const literals = [...literalsOf(this.formula, row)];
    const sign = signOfClause(this.formula, row);
    if (sign === 0) return describeConstraint(this.formula, row);
    const list = what ?? this.list(literals.map(Math.abs));
    if (sign > 0) return `at least 1 of ${list}`;
    return literals.length === 2
      ? `not both of ${list}`
      : `not all ${withCommas(literals.length)} of ${list}`;
  }

  /** Variables that are numbered one after another, and whose names differ in one word, are given by their ends. */
  list(literals: readonly number[]): string {
    if (this.isHasty) {
      const shown = literals.slice(0, literals.length > LONGEST_LIST ? FIRST_FEW : undefined);
      const nameOf = (variable: number): string =>
        this.formula.names.byVariable.get(variable) ?? String(variable);
      return listed(
        shown.map((literal) => (literal < 0 ? '¬' : '') + nameOf(Math.abs(literal))),
        literals.length,
      );
    }
    const isRun = literals.every((literal, index) => literal > 0 && literal === literals[0] + index);
    if (literals.length <= LONGEST_LIST || !isRun) return this.words.literals(literals);
    const names = literals.slice(0, LONGEST_SORTED).map((each) => describeVariable(this.formula, each));
    const [indices] = sharedPattern(names)?.indices ?? [];
    if (indices?.length !== 1 || isNumberIndex(indices[0])) return this.words.literals(literals);
    return `${names[0]} … ${describeVariable(this.formula, literals[literals.length - 1])}`;
  }
}

/** 1 or -1 for a clause that must hold, and has two or more literals of that sign alone. Otherwise 0. */
export function signOfClause(formula: Formula, row: number): number {
  const { literals, offsets } = formula;
  const sign = Math.sign(literals[offsets[row]]);
  if (offsets[row + 1] - offsets[row] < 2 || !isHardClause(formula, row)) return 0;
  for (let at = offsets[row]; at < offsets[row + 1]; at++) if (literals[at] * sign < 0) return 0;
  return sign;
}
