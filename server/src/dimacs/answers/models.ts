/** What the readers of all forms of an answer share: they hand over literals, and these are parted into models. */
import { resolveLiteral, type Vocabulary } from '../assumptions';
import { describeVariable } from '../describe';
import { noNames } from '../names/lookup';

export interface Claim {
  /** What the text says of the formula, if anything. */
  status?: 'sat' | 'unsat' | 'unknown';
  /** It says that no model costs less. */
  isOptimal?: boolean;
}

export interface GivenModel {
  /** In the order given, each variable at most once. */
  literals: number[];
  /** The cost that a MaxSAT solver claims for it, as written. */
  cost?: string;
}

/** The message is for users. */
export class UnreadableAnswer extends Error {}

/**
 * A list of literals that follows a closed one is a further model if the two share a variable. Otherwise it
 * goes on with the same model, since some programs close every `v` line with a 0.
 */
export class ModelCollector {
  /** Such as "Line 3": where the reader is, for its messages. */
  place = '';
  /** The latest cost that was claimed. It goes to the models that follow, and to the last one. */
  cost?: string;
  private readonly models: GivenModel[] = [];
  private list: number[] = [];
  private isSeparate = true;
  private readonly signsInList: Int8Array;
  /** The number, from 1, of the latest model that has each variable. */
  private readonly latestModel: Int32Array;

  constructor(readonly vocabulary: Vocabulary) {
    this.signsInList = new Int8Array(vocabulary.variableCount + 1);
    this.latestModel = new Int32Array(vocabulary.variableCount + 1);
  }

  get isListOpen(): boolean {
    return this.list.length > 0;
  }

  /** A literal by number or name. */
  resolve(word: string): number {
    const plain = Number.parseInt(word, 10);
    if (plain && Math.abs(plain) < this.signsInList.length && String(plain) === word) return plain;
    const literal = resolveLiteral(word, this.vocabulary);
    if (typeof literal === 'string') throw new UnreadableAnswer(literal);
    return literal;
  }

  add(literal: number): void {
    const variable = Math.abs(literal);
    if (this.signsInList[variable] === -Math.sign(literal)) {
      const name = describeVariable({ names: this.vocabulary.names ?? noNames() }, variable);
      throw new UnreadableAnswer(`Variable ${name} is given as both true and false.`);
    }
    if (this.signsInList[variable] === 0) this.list.push(literal);
    this.signsInList[variable] = Math.sign(literal);
  }

  closeList(): void {
    const { list, models, latestModel } = this;
    if (list.length === 0) return;
    if (this.isSeparate || list.some((literal) => latestModel[Math.abs(literal)] === models.length))
      models.push({ literals: [], cost: this.cost });
    const { literals } = models[models.length - 1];
    for (const literal of list) {
      literals.push(literal);
      latestModel[Math.abs(literal)] = models.length;
      this.signsInList[Math.abs(literal)] = 0;
    }
    this.list = [];
    this.isSeparate = false;
  }

  /** What follows is another model, whatever its variables. */
  closeModel(): void {
    this.closeList();
    this.isSeparate = true;
  }

  /** With no literals at all, there is one empty model. */
  finish(): GivenModel[] {
    this.closeList();
    const last = this.models.pop() ?? { literals: [] };
    return [...this.models, { ...last, cost: this.cost }];
  }
}
