import { ExpressionError, tokenize, type Token } from './tokens';
import { not, type Expression } from './tree';

export type ParsedExpression = { expression: Expression } | { error: { message: string; offset: number } };

const MAX_LENGTH = 100_000;
/** Everything that walks an expression recurses, so its depth is bounded here. */
const MAX_DEPTH = 100;
const NUMBER_WORDS = ['zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const BINARY_OPERATORS: Token['kind'][] = ['and', 'or', 'xor', 'implies', 'iff'];

/** Reads `Rain & !Roof -> Wet` or `exactly 1 of Red, Green, Blue`. It never throws on bad input. */
export function parseExpression(text: string): ParsedExpression {
  if (text.length > MAX_LENGTH) {
    return { error: { message: 'A constraint can be 100,000 characters long at most.', offset: MAX_LENGTH } };
  }
  try {
    return { expression: new Parser(tokenize(text)).whole() };
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    return { error: { message: error.message, offset: error.offset } };
  }
}

/** Recursive descent. From the loosest to the tightest: `<->`, `->`, `|`, `^`, `&`, `!`. */
class Parser {
  private index = 0;
  private depth = 0;

  constructor(private readonly tokens: Token[]) {}

  whole(): Expression {
    const expression = this.equivalence();
    this.close('end');
    return expression;
  }

  private equivalence(): Expression {
    const left = this.implication();
    if (!this.take('iff')) return left;
    const right = this.implication();
    if (this.next.kind === 'iff') this.fail('A chain of <-> has two readings. Write (A <-> B) & (B <-> C).');
    return not({ kind: 'xor', operands: [left, right] });
  }

  private implication(): Expression {
    const conjunction = (): Expression => this.chain('and', () => this.negation());
    const parts = this.separated('implies', () => this.chain('or', () => this.chain('xor', conjunction)));
    if (parts.length === 1) return parts[0];
    return {
      kind: 'or',
      operands: parts.map((part, index) => (index < parts.length - 1 ? not(part) : part)),
    };
  }

  private chain(kind: 'and' | 'or' | 'xor', operand: () => Expression): Expression {
    const operands = this.separated(kind, operand);
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  private negation(): Expression {
    let isNegated = false;
    while (this.take('not')) isNegated = !isNegated;
    if (++this.depth > MAX_DEPTH) this.fail(`A constraint can nest ${MAX_DEPTH} deep at most.`);
    const operand = this.count() ?? this.atom();
    this.depth--;
    return isNegated ? not(operand) : operand;
  }

  private atom(): Expression {
    const { kind, text } = this.next;
    if (this.take('(')) {
      const inner = this.equivalence();
      this.close(')');
      return inner;
    }
    if (this.take('true') || this.take('false')) return { kind: 'constant', value: kind === 'true' };
    if (kind === 'number' && Number(text) === 0) this.fail('Variables are numbered from 1.');
    if (this.take('number')) return { kind: 'variable', reference: Number(text) };
    if (this.take('word') || this.take('quoted')) return { kind: 'variable', reference: text };
    return this.fail(
      kind === 'end' ? 'A name is missing at the end.' : `A name is missing before "${text}".`,
    );
  }

  private count(): Expression | undefined {
    const relation = ['exactly', 'at most', 'at least'].find((words) => this.takeWords(words));
    if (!relation) return undefined;
    const { kind, text } = this.next;
    const bound = kind === 'number' ? Number(text) : NUMBER_WORDS.indexOf(text.toLowerCase());
    if (bound >= 0) this.index++;
    if (bound < 0 || !this.takeWords('of'))
      this.fail(`Write it like this: ${relation} 1 of Red, Green, Blue.`);
    const operands = this.list();
    const least = relation === 'at most' ? 0 : bound;
    return { kind: 'count', least, most: relation === 'at least' ? operands.length : bound, operands };
  }

  private list(): Expression[] {
    let first: Expression[] = [];
    if (this.take('(')) {
      first = this.separated(',', () => this.equivalence());
      this.close(')');
      if (first.length > 1 || !this.take(',')) return first;
    }
    const operands = first.concat(this.separated(',', () => this.negation()));
    if (BINARY_OPERATORS.includes(this.next.kind)) {
      this.fail(`It is not clear where the list ends. Put it in parentheses: of (A, B) ${this.next.text} C.`);
    }
    return operands;
  }

  private separated(separator: Token['kind'], item: () => Expression): Expression[] {
    const items = [item()];
    while (this.take(separator)) items.push(item());
    return items;
  }

  private close(expected: ')' | 'end'): void {
    const { kind, text } = this.next;
    if (kind === expected) return void this.index++;
    if (kind === 'end') this.fail('A closing ")" is missing.');
    if (kind === ')') this.fail('This ")" closes nothing.');
    if (kind === ',') this.fail('A comma belongs in a list, as in: exactly 1 of A, B. Otherwise use & or |.');
    this.fail(`An operator is missing before "${text}". A name with spaces or signs needs quotes.`);
  }

  private get next(): Token {
    return this.tokens[this.index];
  }

  private take(kind: Token['kind']): boolean {
    if (this.next.kind !== kind) return false;
    this.index++;
    return true;
  }

  private takeWords(phrase: string): boolean {
    const words = phrase.split(' ');
    const isThere = words.every((word, ahead) => {
      const token = this.tokens[this.index + ahead];
      return token.kind === 'word' && token.text.toLowerCase() === word;
    });
    if (isThere) this.index += words.length;
    return isThere;
  }

  private fail(message: string): never {
    throw new ExpressionError(message, this.next.offset);
  }
}
