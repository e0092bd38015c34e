/** Tells a run of moves, with like ones said once, as a Sudoku player would. */
import { ConstraintKind, kindOf, literalsOf } from '../../../dimacs/formula';
import { withCommas } from '../../../dimacs/text';
import type { Phrase } from '../../../protocol/pages';
import { join } from '../../explaining/sentences';
import type { Move } from './moves';
import { citation, linesThat, rowsUnder, sentence, type Sentence } from './sentence';
import type { Words } from './words';

const SHORTEST_CHAIN = 3;

/** A sentence, with the literals that it shows. */
export interface Link extends Sentence {
  literals: number[];
}

/** Moves that one sentence tells. */
interface Run {
  kind: 'given' | 'assumed' | 'effects' | 'chain' | 'rule';
  moves: Move[];
  /** Moves that only serve this one, by ruling out its other choices. */
  absorbed: Move[];
}

export class Chain {
  private readonly stated = new Set<string>();

  /** `denial` is the assumption that is made only to be refuted. */
  constructor(
    private readonly words: Words,
    private readonly denial?: number,
  ) {}

  /** `neededLater` are the premises of what follows these moves. */
  tell(moves: readonly Move[], neededLater: readonly number[]): Link[] {
    return linkChains(this.runsOf(moves, neededLater)).map((run) => {
      const all = run.absorbed.concat(run.moves);
      const children = all.length > 1 ? all.map((move) => new Chain(this.words).tellMove(move)) : [];
      const literals = run.moves.flatMap((move) => move.literals);
      return { ...this.tellRun(run, literals), rows: rowsUnder(all), children, literals };
    });
  }

  tellContradiction(move: Move): Sentence {
    const { words } = this;
    const bound = move.rule && words.boundOf(move.rule);
    const counted = move.premises.filter((literal) => !bound?.when.includes(literal));
    let opening = move.premises.length > 0 ? 'But ' : '';
    if (bound && counted.length > 0) {
      const left = bound.literals.filter((literal) => !counted.includes(-literal)).length;
      const count = bound.literals.filter((literal) => counted.includes(literal)).length;
      const figure =
        bound.kind === 'atLeast' ? `leaves only ${withCommas(left)}` : `makes ${withCommas(count)}`;
      opening = `So ${words.facts(counted)}. That ${figure}, but `;
    }
    const isStated = move.rule !== undefined || move.assertions.length > 0;
    const denied = move.premises.length > 0 ? ` that ${words.facts(move.premises)}` : '';
    const claim = isStated
      ? this.statementOf(move)
      : join(
          linesThat(words.formula, move.rows, denied ? 'rule' : 'contradict'),
          denied ? ` out${denied}` : ' each other',
        );
    const ending =
      move.premises.length === 0 && isStated && move.rows.length > 0 ? ', which can never hold.' : '.';
    return { ...sentence([opening, claim, ending], move.rows), rule: move.rule };
  }

  private runsOf(moves: readonly Move[], neededLater: readonly number[]): Run[] {
    const uses = new Map<number, number>();
    for (const literal of moves.flatMap(({ premises }) => premises).concat(neededLater))
      uses.set(literal, (uses.get(literal) ?? 0) + 1);
    const exclusions = new Map(
      moves
        .filter((move) => this.isImplication(move) && move.literals[0] < 0)
        .map((move) => [move.literals[0], move]),
    );
    const absorbedBy = (move: Move): Move[] => {
      const isChoice =
        this.isClause(move) && move.premises.length > 1 && move.premises.every((literal) => literal < 0);
      return isChoice
        ? move.premises.flatMap((literal) => (uses.get(literal) === 1 && exclusions.get(literal)) || [])
        : [];
    };
    const isAbsorbed = new Set(moves.flatMap(absorbedBy));
    const runs = new Map<string, Run>([
      ['given', { kind: 'given', moves: [], absorbed: [] }],
      ['assumed', { kind: 'assumed', moves: [], absorbed: [] }],
    ]);
    for (const move of moves.filter((each) => !isAbsorbed.has(each))) {
      const kind = this.kindOf(move);
      const source = kind === 'rule' ? `${move.rows[0]} ${move.rows.at(-1)} ${move.rows.length}` : '';
      const key =
        kind === 'given' || kind === 'assumed' ? kind : `${source}:${move.premises.toSorted().join()}`;
      if (!runs.get(key)?.moves.push(move))
        runs.set(key, { kind, moves: [move], absorbed: absorbedBy(move) });
    }
    return [...runs.values()].filter((run) => run.moves.length > 0);
  }

  private kindOf(move: Move): Run['kind'] {
    if (move.rule?.kind === 'assumption') return move.literals[0] === this.denial ? 'rule' : 'assumed';
    if (move.premises.length === 0 && this.isClause(move)) return 'given';
    return this.isImplication(move) ? 'effects' : 'rule';
  }

  private isClause({ rule }: Move): boolean {
    return rule?.kind === 'line' && kindOf(this.words.formula, rule.row) === ConstraintKind.Clause;
  }

  /** A binary clause, or an at-most-one, which needs no quoting. */
  private isImplication(move: Move): boolean {
    if (move.premises.length !== 1 || !move.rule) return false;
    if (this.isClause(move)) return literalsOf(this.words.formula, move.rows[0]).length === 2;
    const bound = this.words.boundOf(move.rule);
    return bound?.kind === 'atMost' && bound.bound === 1 && bound.when.length === 0;
  }

  private tellRun({ kind, moves, absorbed }: Run, literals: number[]): Sentence {
    const { words } = this;
    const { formula } = words;
    const rows = rowsUnder(moves);
    const [first] = moves;
    if (kind === 'given')
      return sentence([linesThat(formula, rows, 'say'), ` that ${words.facts(literals)}.`]);
    if (kind === 'assumed') return sentence([`You assume that ${words.facts(literals)}.`]);
    if (absorbed.length > 0) {
      const causes = [...new Set(absorbed.flatMap(({ premises }) => premises))];
      const excluded = words.effects(
        absorbed.flatMap((move) => move.literals),
        causes.length > 1,
      );
      const conclusion = [', so ', linesThat(formula, rows, 'leave'), ` only ${words.literals(literals)}.`];
      return sentence([
        `${words.literals(causes)} ${excluded}`,
        citation(formula, rowsUnder(absorbed)),
        ...conclusion,
      ]);
    }
    if (kind === 'rule') return this.tellMove({ ...first, literals });
    const [cause] = first.premises;
    const subject = cause > 0 ? words.variables([cause]) : `${words.facts([cause])}, which`;
    const last = literals[literals.length - 1];
    const sequel = `, and so in turn ${words.literals(literals.slice(1, -1))} and at last ${words.literals([last])}`;
    const effects = kind === 'chain' ? words.effects(first.literals) + sequel : words.effects(literals);
    return sentence([`${subject} ${effects}`, citation(formula, rows), '.']);
  }

  private tellMove(move: Move): Sentence {
    const { words } = this;
    const { rule, literals, premises, rows } = move;
    if (rule?.kind === 'assumption')
      return sentence([
        `${rule.literal === this.denial ? 'Suppose' : 'You assume'} that ${words.facts(literals)}.`,
      ]);
    if (premises.length === 0 && this.isClause(move) && rule) return words.stated(rule);
    const key = rows.join();
    const isStated = (rule !== undefined || move.assertions.length > 0) && !this.stated.has(key);
    this.stated.add(key);
    const since = premises.length > 0 ? `Since ${words.facts(premises)}, ` : '';
    if (!isStated)
      return sentence(
        [since, linesThat(words.formula, rows, 'show'), ` that ${words.facts(literals)}.`],
        rows,
      );
    // A clause or a gate shows its premises. Of a bound's many literals, the reader has to be told which.
    const conclusion = rule && words.boundOf(rule) && since ? `. ${since}` : ', so ';
    return { ...sentence([this.statementOf(move), `${conclusion}${words.facts(literals)}.`], rows), rule };
  }

  private statementOf({ rule, rows, assertions }: Move): Phrase[] {
    if (rule) return this.words.statement(rule).phrases;
    const texts = assertions.map(({ text }) => text).join(', and that ');
    return join(linesThat(this.words.formula, rows, 'say'), ` that ${texts}`);
  }
}

/** Implications of which each has one effect, and that the cause of the next, become one run. */
function linkChains(runs: Run[]): Run[] {
  const isLink = (run?: Run): boolean => run?.kind === 'effects' && run.moves.length === 1;
  const byCause = new Map(runs.filter(isLink).map((run) => [run.moves[0].premises[0], run]));
  const isLinked = new Set<Run>();
  return runs.flatMap((run): Run[] => {
    if (isLinked.has(run)) return [];
    const links = [run];
    for (const link of isLink(run) ? links : []) {
      const next = byCause.get(link.moves[0].literals[0]);
      if (next) links.push(next);
    }
    if (links.length < SHORTEST_CHAIN) return [run];
    for (const link of links) isLinked.add(link);
    return [{ kind: 'chain', moves: links.map(({ moves }) => moves[0]), absorbed: [] }];
  });
}
