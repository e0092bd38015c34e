import type { ByteArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { signOf, variableOf } from '../support/literals';

/**
 * The clauses that went with eliminated variables, oldest first. They turn a model of the rest into a model
 * of all, and come back when the caller names such a variable again (Fazekas, Biere and Scholl, 2019).
 */
export class Extension {
  /** Each entry is its size, its literals with that of the eliminated variable first, and its size again. */
  readonly words: IntList = new IntList();
  hasReturningVariables: boolean = false;

  push(witness: i32, literals: IntList): void {
    this.words.push(literals.size);
    this.words.push(witness);
    for (let index = 0; index < literals.size; index++) {
      if (literals.get(index) !== witness) this.words.push(literals.get(index));
    }
    this.words.push(literals.size);
  }

  /** `model` holds 1 or -1 for every variable. */
  extend(model: ByteArray): void {
    const words = this.words.items;
    for (let end = this.words.size - 1; end > 0;) {
      const start = end - words[end];
      let index = start;
      while (index < end && model[variableOf(words[index])] !== signOf(words[index])) index++;
      if (index === end) model[variableOf(words[start])] = signOf(words[start]);
      end = start - 2;
    }
  }
}
