import { newFloats, newInts, type FloatArray, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';

const LARGEST: f64 = 1e100;

/** How often each variable took part in a conflict, with old conflicts counting less (VSIDS). */
export class Activity {
  readonly scores: FloatArray;
  /** What a conflict adds now. Raising it stands for lowering all scores. */
  increment: f64 = 1;

  constructor(variableCount: i32) {
    this.scores = newFloats(variableCount + 1);
  }

  /** @inline */
  bump(variable: i32): void {
    this.scores[variable] += this.increment;
  }

  decay(factor: f64): void {
    this.increment /= factor;
    if (this.increment < LARGEST) return;
    for (let variable = 0; variable < this.scores.length; variable++) this.scores[variable] /= LARGEST;
    this.increment /= LARGEST;
  }
}

/** A binary heap of variables, the most active first. */
export class ActivityHeap {
  readonly variables: IntList = new IntList();
  /** One more than each variable's index, or 0 if it is not in the heap. */
  private readonly places: IntArray;
  private readonly scores: FloatArray;

  constructor(activity: Activity) {
    this.scores = activity.scores;
    this.places = newInts(activity.scores.length);
  }

  clear(): void {
    while (this.variables.size > 0) this.places[this.variables.pop()] = 0;
  }

  insert(variable: i32): void {
    if (this.places[variable] !== 0) return;
    this.variables.push(variable);
    this.places[variable] = this.variables.size;
    this.raise(variable);
  }

  /** Follows a rise of the variable's score. */
  raise(variable: i32): void {
    let index = this.places[variable] - 1;
    if (index < 0) return;
    while (index > 0) {
      const parent = this.variables.get((index - 1) >> 1);
      if (this.scores[parent] >= this.scores[variable]) break;
      this.put(parent, index);
      index = (index - 1) >> 1;
    }
    this.put(variable, index);
  }

  /** Follows a fall of the variable's score. */
  lower(variable: i32): void {
    const variables = this.variables;
    let index = this.places[variable] - 1;
    if (index < 0) return;
    for (let child = 2 * index + 1; child < variables.size; child = 2 * index + 1) {
      if (
        child + 1 < variables.size &&
        this.scores[variables.get(child + 1)] > this.scores[variables.get(child)]
      )
        child++;
      if (this.scores[variables.get(child)] <= this.scores[variable]) break;
      this.put(variables.get(child), index);
      index = child;
    }
    this.put(variable, index);
  }

  pop(): i32 {
    const top = this.variables.get(0);
    const last = this.variables.pop();
    this.places[top] = 0;
    if (last === top) return top;
    this.put(last, 0);
    this.lower(last);
    return top;
  }

  /** @inline */
  private put(variable: i32, index: i32): void {
    this.variables.set(index, variable);
    this.places[variable] = index + 1;
  }
}
