/** Turns one block of a formula into the cardinality or parity constraints that it encodes, if it does. */
import type { ClauseList } from '../../dimacs/formula';
import { slotOf, type Occurrences } from '../../propagation/occurrences';
import type { Task } from '../../solver/task';
import { stagesInOrder, upperBound, type Block, type Recovered, type Stage } from '../constraint';
import { fingerprintOfSet } from '../patterns/residue';
import { orderCircuit, orderWithUnitsLast, type Netlist } from './circuit';
import { meaningOf, type Meaning } from './meaning';
import { shapeOf } from './shape';

export interface Surroundings {
  clauses: ClauseList;
  occurrences: Occurrences;
  isHelper: Uint8Array;
  isClause(row: number): boolean;
  /** By variable: the literal of a unit clause or an assumption, or 0. */
  givens: Int32Array;
}

/** A block renumbered by first use, inputs first, and without the clauses that play no part. */
interface Extract extends Netlist {
  /** The formula's own variable and row for each of the netlist's. */
  variables: number[];
  rows: number[];
}

/** An input is given as the literal that the clauses restrain. A switch is in nearly every clause. */
interface Survey {
  inputs: number[];
  switches: number[];
}

interface Reading {
  meaning: Meaning;
  stages: Stage[];
}

/** The first block of a shape, with its variables in the order of their first use, and what it was found to mean. */
interface Template {
  rows: number[];
  variables: number[];
  extract: Extract;
  reading?: Reading;
  /** For each of the extract's variables, its place in `variables`. */
  places?: number[];
}

const MOST_GIVENS_TRIED = 4;
const LARGEST_REMEMBERED = 2000;

export class Recogniser {
  /** An encoder writes the same shape many times over. */
  private readonly known = new Map<number, Template>();
  private readonly surveys = new Map<number[], Survey>();
  private readonly numbers: Int32Array;
  private readonly counts: Int32Array;

  constructor(private readonly around: Surroundings) {
    this.numbers = new Int32Array(around.isHelper.length);
    this.counts = new Int32Array(2 * around.isHelper.length);
  }

  /** Two constraints where one counter has both bounds. With `triesOnce` it reads the block only as it stands. */
  *recognise({ rows }: Block, triesOnce = false): Task<Recovered[]> {
    const { inputs, switches } = this.surveys.get(rows) ?? this.survey(rows);
    const plain = yield* this.attempt(rows, switches);
    if (plain.length > 0 || triesOnce) return plain;
    // A commander encoding, for one, leaves the pairs within each group to clauses without helpers.
    const among = this.clausesAmong(inputs);
    const widened = among.length > 0 ? yield* this.attempt(rows.concat(among).sort(rising), switches) : [];
    if (widened.length > 0) return widened;
    // A named output of the counter, or one of several bounds on it, may be switched on by a unit clause.
    const givens = inputs.flatMap((literal) => this.around.givens[Math.abs(literal)] || []);
    const choices = givens.length > MOST_GIVENS_TRIED ? [] : givens.map((given) => [given]);
    if (givens.length > 1 && 2 * givens.length < inputs.length) choices.push(givens);
    for (const choice of choices) {
      const found = yield* this.attempt(rows, [...new Set(switches.concat(choice))]);
      if (found.some(({ literals }) => literals.length > 3)) return found;
    }
    return [];
  }

  /** The same for blocks over the same inputs. */
  fingerprintOf({ rows }: Block): number {
    const survey = this.survey(rows);
    this.surveys.set(rows, survey);
    return fingerprintOfSet(survey.inputs);
  }

  private survey(rows: number[]): Survey {
    const { counts } = this;
    const { clauses, isHelper } = this.around;
    const variables: number[] = [];
    for (const row of rows)
      for (let at = clauses.offsets[row]; at < clauses.offsets[row + 1]; at++) {
        const literal = clauses.literals[at];
        if (isHelper[Math.abs(literal)]) continue;
        if (counts[slotOf(literal)]++ + counts[slotOf(-literal)] === 0) variables.push(Math.abs(literal));
      }
    const inputs: number[] = [];
    const switches: number[] = [];
    for (const variable of variables) {
      const positive = counts[slotOf(variable)];
      const negative = counts[slotOf(-variable)];
      const uses = positive * negative === 0 ? positive + negative : 0;
      const isSwitch = uses >= rows.length || (rows.length >= 12 && 2 * uses > rows.length);
      (isSwitch ? switches : inputs).push(negative === 0 ? -variable : variable);
      counts[slotOf(variable)] = counts[slotOf(-variable)] = 0;
    }
    return { inputs, switches };
  }

  /** A clause has two or more inputs, so the input with the most clauses need not be looked at. */
  private clausesAmong(inputs: number[]): number[] {
    const { counts } = this;
    const { clauses, occurrences, isClause } = this.around;
    const { literals, offsets } = clauses;
    const { starts, rows } = occurrences;
    const slots = inputs.map((input) => slotOf(-input));
    slots.sort((a, b) => starts[b + 1] - starts[b] - (starts[a + 1] - starts[a]));
    for (const slot of slots) counts[slot] = 1;
    const found = new Set<number>();
    for (const slot of slots.slice(1))
      for (let at = starts[slot]; at < starts[slot + 1]; at++) {
        const row = rows[at];
        const size = offsets[row + 1] - offsets[row];
        if (size < 2 || size >= inputs.length) continue;
        let next = offsets[row];
        while (next < offsets[row + 1] && counts[slotOf(literals[next])]) next++;
        if (next === offsets[row + 1] && isClause(row)) found.add(row);
      }
    for (const slot of slots) counts[slot] = 0;
    return [...found];
  }

  private *attempt(rows: number[], switches: number[]): Task<Recovered[]> {
    const shape =
      rows.length <= LARGEST_REMEMBERED ? shapeOf(this.around, rows, switches, this.numbers) : undefined;
    let template = shape && this.known.get(shape.key);
    if (!template) {
      const extract = this.extract(rows, switches);
      template = { extract, reading: yield* read(extract), rows, variables: shape?.variables ?? [] };
      if (shape) this.known.set(shape.key, template);
    }
    return template.reading
      ? constraintsOf(template, template.reading, { rows, switches, variables: shape?.variables })
      : [];
  }

  private extract(blockRows: number[], switches: number[]): Extract {
    const { numbers } = this;
    const { isHelper } = this.around;
    const { clauses, rows } = this.withoutIdleClauses(blockRows, switches);
    const variables = [0];
    let inputCount = 0;
    for (const kind of [0, 1]) {
      inputCount = variables.length - 1;
      for (const clause of clauses)
        for (const literal of clause) {
          const variable = Math.abs(literal);
          if (isHelper[variable] === kind) numbers[variable] ||= variables.push(variable) - 1;
        }
    }
    for (const clause of clauses)
      for (let at = 0; at < clause.length; at++)
        clause[at] = Math.sign(clause[at]) * numbers[Math.abs(clause[at])];
    for (const variable of variables) numbers[variable] = 0;
    return { clauses, rows, variables, inputCount, variableCount: variables.length - 1 };
  }

  /** Leaves out what the switches satisfy, and what only serves outputs of a counter that nothing reads. */
  private withoutIdleClauses(
    blockRows: number[],
    switches: number[],
  ): { clauses: number[][]; rows: number[] } {
    const { counts } = this;
    const { clauses: list, occurrences, isHelper } = this.around;
    const kept = new Map<number, number[]>();
    for (const row of blockRows) {
      const clause = simplified(list, row, switches);
      if (clause) kept.set(row, clause);
      for (const literal of clause ?? []) counts[slotOf(literal)]++;
    }
    const isPure = (literal: number): boolean =>
      isHelper[Math.abs(literal)] === 1 && counts[slotOf(-literal)] === 0;
    const pure = new Set<number>();
    for (const clause of kept.values()) for (const literal of clause) if (isPure(literal)) pure.add(literal);
    for (const literal of pure)
      for (let at = occurrences.starts[slotOf(literal)]; at < occurrences.starts[slotOf(literal) + 1]; at++) {
        for (const other of kept.get(occurrences.rows[at]) ?? [])
          if (--counts[slotOf(other)] === 0 && isPure(-other)) pure.add(-other);
        kept.delete(occurrences.rows[at]);
      }
    for (const clause of kept.values()) for (const literal of clause) counts[slotOf(literal)] = 0;
    return { clauses: [...kept.values()], rows: [...kept.keys()] };
  }
}

/** A clause without repeats, given that the switches are true. Undefined if it then always holds. */
function simplified(
  { literals, offsets }: ClauseList,
  row: number,
  switches: number[],
): number[] | undefined {
  const clause: number[] = [];
  for (let at = offsets[row]; at < offsets[row + 1]; at++) {
    const literal = literals[at];
    if (switches.includes(literal) || clause.includes(-literal)) return undefined;
    if (!switches.includes(-literal) && !clause.includes(literal)) clause.push(literal);
  }
  return clause;
}

function* read(netlist: Netlist): Task<Reading | undefined> {
  if (netlist.inputCount < 2) return undefined;
  let stages = yield* orderCircuit(netlist);
  let meaning = stages && (yield* meaningOf(netlist, stages));
  if (!meaning && netlist.clauses.some((clause) => clause.length === 1)) {
    stages = yield* orderWithUnitsLast(netlist);
    meaning = stages && (yield* meaningOf(netlist, stages));
  }
  if (!stages || !meaning) return undefined;
  const { inputCount, variableCount, clauses } = netlist;
  const isOneOfMany = meaning.kind === 'range' && (meaning.most === 1 || meaning.least === inputCount - 1);
  if (!isOneOfMany || variableCount - inputCount > 0.6 * inputCount + 1) return { meaning, stages };
  // A few helpers that spell out which input is true, as in the bitwise encoding, depend on all inputs at
  // once. The proof is then short only if it takes the helpers first.
  const order = Array.from(
    { length: variableCount },
    (_, index) => ((index + inputCount) % variableCount) + 1,
  );
  return { meaning, stages: stagesInOrder(order, [...clauses.keys()], (row) => clauses[row]) };
}

function constraintsOf(
  template: Template,
  { meaning, stages }: Reading,
  { rows, switches, variables: own }: { rows: number[]; switches: number[]; variables?: number[] },
): Recovered[] {
  const { extract } = template;
  const variables = own
    ? (template.places ??= placesIn(template.variables, extract.variables)).map((at) => own[at])
    : extract.variables;
  const outward = (literal: number): number => Math.sign(literal) * variables[Math.abs(literal)];
  const literals = meaning.literals.map(outward);
  const when = switches.concat(meaning.when.map(outward));
  const helpers = variables.slice(extract.inputCount + 1);
  const proof = (): Stage[] => {
    const usedRows = placesIn(template.rows, extract.rows).map((at) => rows[at]);
    return stages.map((stage) => ({
      variable: variables[stage.variable],
      rows: stage.rows.map((row) => usedRows[row]),
    }));
  };
  return claimsOf(meaning, literals).map(({ kind, literals, bound }) => ({
    kind,
    literals,
    bound,
    when,
    encoding: 'counter',
    rows,
    helpers,
    proof,
  }));
}

function claimsOf(meaning: Meaning, literals: number[]): Pick<Recovered, 'kind' | 'literals' | 'bound'>[] {
  if (meaning.kind === 'xor')
    return [{ kind: 'xor', literals: literals.sort(rising), bound: meaning.parity }];
  const claims = meaning.most < literals.length ? [upperBound(literals, meaning.most)] : [];
  if (meaning.least > 0)
    claims.push(
      upperBound(
        literals.map((literal) => -literal),
        literals.length - meaning.least,
      ),
    );
  return claims;
}

function placesIn(all: number[], some: number[]): number[] {
  const places = new Map(all.map((item, place) => [item, place]));
  return some.map((item) => places.get(item) ?? 0);
}

function rising(a: number, b: number): number {
  return a - b;
}
