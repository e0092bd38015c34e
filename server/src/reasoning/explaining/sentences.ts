/** Puts steps into sentences for someone who knows the file but has never heard of resolution. */
import { ConstraintKind, kindOf, literalsOf } from '../../dimacs/formula';
import type { Phrase } from '../../protocol/pages';
import type { Case, Inference, Rule, Step } from './steps';
import type { Vocabulary } from './vocabulary';

/** The question "why is this literal true in every model?", if that is what was asked. */
export interface Goal {
  literal: number;
  isUnderAssumptions: boolean;
}

type Piece = string | Phrase[];

export class Narrator {
  constructor(
    readonly words: Vocabulary,
    private readonly goal?: Goal,
  ) {}

  /** `previous` is the step just before in the same case, or the case itself for its first step. */
  sentence(step: Step, previous?: Step): Phrase[] {
    if (step.kind === 'case')
      return join(`${this.opening(step)} That leads to a contradiction. ${this.closing(step)}`);
    if (step.literal !== 0) return this.forcing(step, previous);
    if (!this.goal || step.within.length > 0) return this.contradiction(step);
    const where = this.goal.isUnderAssumptions ? 'every model with your assumptions' : 'every model';
    const conclusion = `So ${this.words.facts([this.goal.literal])} in ${where}.`;
    return this.isDenial(step.rule) ? join(conclusion) : join(this.contradiction(step), ` ${conclusion}`);
  }

  opening({ supposed }: Case): string {
    return `Suppose ${this.words.facts(supposed)}.`;
  }

  closing({ supposed, number }: Case): string {
    if (supposed.length === 1) return `So ${this.words.facts([-supposed[0]])}.`;
    return `So these can't ${supposed.length === 2 ? 'both' : 'all'} hold: call that finding ${number}.`;
  }

  private forcing({ literal, rule, premises }: Inference, previous?: Step): Phrase[] {
    const { words } = this;
    if (rule.kind === 'assumption') {
      return join(
        this.isDenial(rule)
          ? `To see why ${words.variable(literal)} must be ${literal < 0}, suppose that it is ${literal > 0}.`
          : `You assume that ${words.facts([literal])}.`,
      );
    }
    if (this.isUnit(rule))
      return join(
        this.cite(rule, 'Line'),
        ` ${literal > 0 ? 'says' : 'forbids'} ${words.variable(literal)}.`,
      );
    const effect = words.isHelper(literal)
      ? ` shows that ${words.facts([literal])}.`
      : ` ${literal > 0 ? 'forces' : 'rules out'} ${words.variable(literal)}.`;
    if (premises.length === 0) return join(this.quote(rule, 'Line'), effect);
    const [{ source, isSupposed }] = premises;
    const isChained =
      premises.length === 1 &&
      source === previous &&
      (source.kind === 'inference' || source.supposed.length === 1);
    const isHypothetical = isSupposed || (source.kind === 'inference' && this.isDenial(source.rule));
    if (isChained) return join(isHypothetical ? 'Then ' : 'So ', this.quote(rule), effect);
    return join(`Since ${words.facts(premises.map((fact) => fact.literal))}, `, this.quote(rule), effect);
  }

  private contradiction({ rule, premises }: Inference): Phrase[] {
    const { words } = this;
    const literals = premises.map((fact) => fact.literal);
    if (rule.kind === 'assumption')
      return join(`But you assume that ${words.facts([rule.literal])}: contradiction.`);
    if (literals.length === 0) return join(this.quote(rule, 'Line'), ' can never hold: contradiction.');
    if (literals.length === 2 && literals[0] * literals[1] > 0 && this.isClause(rule)) {
      return join(
        'But ',
        this.cite(rule),
        ` says that ${words.variables(literals)} can't both be ${literals[0] > 0}: contradiction.`,
      );
    }
    if (!this.isUnit(rule))
      return join(`Now ${words.facts(literals)}, which breaks `, this.quote(rule), ': contradiction.');
    return join(
      this.cite(rule, 'Line'),
      ` ${literals[0] > 0 ? 'forbids' : 'requires'} ${words.variable(literals[0])}: contradiction.`,
    );
  }

  private isDenial(rule: Rule): boolean {
    return rule.kind === 'assumption' && this.goal?.literal === -rule.literal;
  }

  private isClause(rule: Rule): rule is Rule & { kind: 'constraint' } {
    return rule.kind === 'constraint' && kindOf(this.words.formula, rule.index) === ConstraintKind.Clause;
  }

  private isUnit(rule: Rule): boolean {
    return this.isClause(rule) && literalsOf(this.words.formula, rule.index).length === 1;
  }

  private cite(rule: Rule, noun: 'line' | 'Line' = 'line'): Phrase[] {
    if (rule.kind === 'assumption') return join('your assumption');
    if (rule.kind === 'lemma') return join(`finding ${rule.lemma.number}`);
    const line = this.words.lineOf(rule.index);
    return [{ text: `${noun} ${line + 1}`, line }];
  }

  /** `line 7 (Sail → Mast)`. */
  private quote(rule: Rule, noun?: 'line' | 'Line'): Phrase[] {
    return join(
      this.cite(rule, noun),
      rule.kind === 'constraint' ? ` (${this.words.constraint(rule.index)})` : '',
    );
  }
}

export function join(...pieces: Piece[]): Phrase[] {
  const phrases: Phrase[] = [];
  for (const phrase of pieces.flatMap((piece): Phrase[] =>
    typeof piece === 'string' ? [{ text: piece }] : piece,
  )) {
    const last = phrases.at(-1);
    if (last && last.line === undefined && phrase.line === undefined) last.text += phrase.text;
    else phrases.push({ ...phrase });
  }
  return phrases;
}

export function plainText(phrases: readonly Phrase[]): string {
  return phrases.map((phrase) => phrase.text).join('');
}
