/** The trail as a call stack: the pending conflict, the literals from the newest down, and a base frame. */
import { writeComment, writeNameComment } from '../../dimacs/write';
import type { ClauseDocument, Frame, ListRow } from '../../protocol/debugging';
import type { Page, PageRange } from '../../protocol/pages';
import type { ClauseView } from '../../solver/kernel/inspector';
import type { Machine } from '../machine';
import type { Problem } from '../problem';
import { pageOf } from './lists';
import { stateOf } from './story';
import { capitalized, Wording } from './wording';

export class Frames {
  private readonly words: Wording;
  private readonly trail: Int32Array;
  private readonly conflict?: ClauseView;
  private readonly total: number;

  constructor(private readonly machine: Machine) {
    this.words = new Wording(machine.problem);
    this.trail = machine.kernel.inspect.trail().toReversed();
    this.conflict = machine.kernel.inspect.conflict();
    this.total = this.trail.length + (this.conflict ? 2 : 1);
  }

  page(range: PageRange): Page<Frame> {
    return pageOf(this.total, range, (index) => this.frame(index));
  }

  clausePage(index: number, range: PageRange): Page<ListRow> {
    const literals = this.clauseAt(index)?.literals ?? [];
    return pageOf(literals.length, range, (at) => ({
      name: this.words.literal(literals[at]),
      value: stateOf(this.machine, literals[at]) + (at < 2 && literals.length > 1 ? ', watched' : ''),
    }));
  }

  private literalAt(index: number): number | undefined {
    return this.trail[index - (this.conflict ? 1 : 0)];
  }

  private clauseAt(index: number): ClauseView | undefined {
    const literal = this.literalAt(index);
    if (literal !== undefined) return this.machine.kernel.inspect.reason(Math.abs(literal));
    return index === 0 ? this.conflict : undefined;
  }

  private frame(index: number): Frame {
    const { words, machine } = this;
    const { inspect } = machine.kernel;
    const { formula, headerLine } = machine.problem;
    const [literal, clause] = [this.literalAt(index), this.clauseAt(index)];
    if (literal === undefined) {
      if (!clause) return { name: 'Start of the search', place: placeOfLine(headerLine) };
      return { name: `Conflict at level ${inspect.level()}`, place: this.placeOf(clause) };
    }
    const level = inspect.levelOf(Math.abs(literal));
    const name = `${words.literal(literal)} at level ${level}`;
    if (clause) return { name, place: this.placeOf(clause) };
    const place = placeOfLine(formula.names.lines.get(Math.abs(literal)) ?? headerLine);
    return { name: `${name}, ${words.choice(literal, level)}`, place };
  }

  private placeOf(clause: ClauseView): Frame['place'] {
    const index = this.words.constraintOf(clause);
    if (index === undefined) return { document: documentOf(clause, this.machine.problem) };
    const { startLines, startColumns } = this.machine.problem.formula.positions;
    return { line: startLines[index], column: startColumns[index] };
  }
}

function placeOfLine(line: number): Frame['place'] {
  return { line, column: 0 };
}

/** A whole formula, names included, so that the editor treats it as any other. */
function documentOf(clause: ClauseView, problem: Problem): ClauseDocument {
  const words = new Wording(problem);
  const name = capitalized(words.origin(clause).label);
  const literals = clause.literals.toSorted((one, other) => Math.abs(one) - Math.abs(other));
  const variables = literals.map(Math.abs);
  const named = variables.filter(
    (each) => problem.formula.names.byVariable.has(each) || problem.cnf.helper(each),
  );
  const lines = [
    ...named.map((variable) => writeNameComment(variable, words.literal(variable))),
    `p cnf ${problem.cnf.variableCount} 1`,
    writeComment(`${name}: ${words.clause(literals)}`),
    [...literals, 0].join(' '),
  ];
  return { name, text: `${lines.join('\n')}\n`, line: lines.length - 1 };
}
