/**
 * Proves in DRAT that a sum of XOR constraints holds. A long XOR has too many clauses to write down, so it is
 * stated by a chain of new variables: each is the parity of the constraint's variables up to one of them, and
 * the last has a known value. Two chains are added by walking along both.
 *
 * Philipp and Rebola-Pardo, "DRAT Proofs for XOR Reasoning" (JELIA 2016).
 */
import { IntList } from '../../../portable/int-list';
import type { State } from '../../state/state';
import { smaller } from '../../support/arithmetic';
import { negate, NO_LITERAL, positive } from '../../support/literals';
import type { Xors } from './xors';

// A chain is its parity, the offset of its end, and a link for each variable in rising order.
const PARITY: i32 = 0;
const END: i32 = 1;
const LINKS: i32 = 2;
// A link is the variable's positive literal, and the literal for the parity up to and including it.
const PREFIX: i32 = 1;
const LINK_FIELDS: i32 = 2;
const PAST_THE_END: i32 = 0x7fffffff;

export class ParityProof {
  private readonly chains: IntList = new IntList();
  private readonly terms: IntList = new IntList();
  private readonly clause: IntList = new IntList();
  private readonly cases: IntList = new IntList();

  constructor(
    private readonly state: State,
    private readonly xors: Xors,
  ) {}

  /** Afterwards the clauses of the sum are RUP, if it has at most two variables. */
  proveSum(summands: IntList): void {
    const chains = this.chains;
    chains.clear();
    for (let index = 0; index < summands.size; index++) this.addGiven(summands.get(index));
    // Adding the two oldest chains each time makes a balanced tree, so each XOR takes part in few sums.
    for (let first = 0; chains.get(first + END) < chains.size;) {
      const second = chains.get(first + END);
      this.addSum(first, second);
      first = chains.get(second + END);
    }
  }

  private addGiven(xor: i32): void {
    const chain = this.open(this.xors.parity(xor));
    let prefix = NO_LITERAL;
    this.cases.clear();
    for (let index = 0; index < this.xors.size(xor); index++) {
      const literal = positive(this.xors.variable(xor, index));
      prefix = this.extend(prefix, literal);
      this.cases.push(literal);
    }
    this.cases.pop();
    this.close(chain, prefix);
  }

  /** After each variable, the three prefixes are shown to add up to 0. */
  private addSum(first: i32, second: i32): void {
    const chains = this.chains;
    const chain = this.open(chains.get(first + PARITY) ^ chains.get(second + PARITY));
    let left = first + LINKS;
    let right = second + LINKS;
    let prefix = NO_LITERAL;
    while (smaller(this.literalAt(first, left), this.literalAt(second, right)) !== PAST_THE_END) {
      const leftLiteral = this.literalAt(first, left);
      const rightLiteral = this.literalAt(second, right);
      const literal = smaller(leftLiteral, rightLiteral);
      if (leftLiteral === literal) left += LINK_FIELDS;
      if (rightLiteral === literal) right += LINK_FIELDS;
      if (leftLiteral !== rightLiteral) prefix = this.extend(prefix, literal);
      this.cases.clear();
      this.cases.push(literal);
      this.addEven(this.prefixBefore(first, left), this.prefixBefore(second, right), prefix, true);
    }
    this.cases.clear();
    this.close(chain, prefix);
  }

  private literalAt(chain: i32, link: i32): i32 {
    return link < this.chains.get(chain + END) ? this.chains.get(link) : PAST_THE_END;
  }

  private prefixBefore(chain: i32, link: i32): i32 {
    return link === chain + LINKS ? NO_LITERAL : this.chains.get(link - LINK_FIELDS + PREFIX);
  }

  private open(parity: i32): i32 {
    this.chains.push(parity);
    this.chains.push(0);
    return this.chains.size - LINKS;
  }

  /** Appends a link, and returns its prefix. The clauses that define a new variable are RAT on it. */
  private extend(prefix: i32, literal: i32): i32 {
    let longer = literal;
    if (prefix !== NO_LITERAL) {
      longer = positive(this.state.proof.newVariable(this.state.variables.count));
      this.addEven(longer, prefix, literal, false);
    }
    this.chains.push(literal);
    this.chains.push(longer);
    return longer;
  }

  private close(chain: i32, prefix: i32): void {
    this.chains.set(chain + END, this.chains.size);
    if (prefix === NO_LITERAL) return;
    this.clause.clear();
    this.clause.push(this.chains.get(chain + PARITY) === 1 ? prefix : negate(prefix));
    this.state.proof.addByCases(this.clause, this.cases);
  }

  /** Adds the clauses that make an even number of the three true. NO_LITERAL is false, and equal ones cancel. */
  private addEven(first: i32, second: i32, third: i32, isByCases: boolean): void {
    const terms = this.terms;
    terms.clear();
    this.toggle(first);
    this.toggle(second);
    this.toggle(third);
    for (let signs = 0; signs < 1 << terms.size; signs++) {
      if (((signs ^ (signs >> 1) ^ (signs >> 2)) & 1) === 0) continue;
      this.clause.clear();
      for (let index = 0; index < terms.size; index++)
        this.clause.push(terms.get(index) ^ ((signs >> index) & 1));
      if (isByCases) this.state.proof.addByCases(this.clause, this.cases);
      else this.state.proof.add(this.clause);
    }
  }

  private toggle(literal: i32): void {
    const terms = this.terms;
    if (literal === NO_LITERAL) return;
    let index = 0;
    while (index < terms.size && terms.get(index) !== literal) index++;
    if (index === terms.size) return terms.push(literal);
    terms.set(index, terms.get(terms.size - 1));
    terms.pop();
  }
}
