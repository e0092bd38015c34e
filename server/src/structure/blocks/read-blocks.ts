/** Reads a formula's blocks under each guess at its helper variables, and keeps the guess that explains most. */
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../../dimacs/formula';
import { isPauseDue } from '../../solver/pacing';
import { indexOccurrences } from '../../propagation/occurrences';
import type { Task } from '../../solver/task';
import type { Block, Recovered } from '../constraint';
import { fingerprintOfSet } from '../patterns/residue';
import { byNames, byShape, findBlocks, markHelpers, type Guess } from './helpers';
import { Recogniser, type Surroundings } from './recognise';

export interface RecoverySettings {
  assumptions?: readonly number[];
  /** Reads only the blocks that have one of these rows, and no other clauses. */
  within?: readonly number[];
  /** Which variables may be helpers: none, those without a name, or by default any that a guess finds. */
  helpers?: 'none' | 'unnamed' | 'any';
  /** Reading ends once the first blocks have given constraints on this many sets of literals. */
  enough?: number;
  /** Called for each block that turns out to be a counter, with the number of its clauses. */
  onCounter?: (clauseCount: number) => void;
}

export interface Reading {
  constraints: Recovered[];
  otherBlocks: Block[];
  /** Set if it had enough: the first row that it has not read. */
  end?: number;
  isHelper: Uint8Array;
  /** The inputs of the counters. A wrong guess finds few counters, or only parts of them. */
  merit: number;
  /** The clauses of the blocks that have a meaning, and of those that have none. */
  hits: number;
  misses: number;
  /** Whether it has found the file's helpers, so that no other guess is needed. */
  isSettled: boolean;
}

const LARGEST_BLOCK = 400_000;
/** A block of a guess is not read if it has more clauses than this, and most of the file's. */
const LARGEST_LONE_BLOCK = 20_000;
const LARGEST_GUESS_TRIED_AGAIN = 3000;
/** A guess is given up after this many more blocks without a meaning than with one. */
const PATIENCE = 20;
const MOST_BLOCKS_A_CONSTRAINT = 32;
const SMALLEST_SHARED_COUNTER = 12;
const LONGEST_CLAUSE = 256;
const CLAUSES_A_SLICE = 1000;

export function* readBlocks(formula: Formula, settings: RecoverySettings): Task<Reading> {
  const { helpers = 'any' } = settings;
  let surroundings: Omit<Surroundings, 'isHelper'> | undefined;
  const read = function* (guess: Guess, isUnsure: boolean): Task<Reading> {
    const isHelper = markHelpers(formula, guess, settings.assumptions ?? []);
    if (!isHelper.includes(1)) return emptyReading(isHelper);
    surroundings ??= yield* surroundingsOf(formula, settings);
    return yield* new BlockReader(formula, { ...surroundings, isHelper }, settings, isUnsure).read();
  };
  const named = yield* read(helpers === 'none' ? () => false : byNames(formula), false);
  named.isSettled = named.hits > 0 && named.hits >= named.misses;
  if (named.isSettled || helpers !== 'any') return named;
  // A file may have no names, name only a few of the user's variables, or name its helpers too.
  let best = named;
  for (const guess of byShape(formula)) {
    const reading = yield* read(guess, true);
    if (isCredible(formula, reading) && reading.merit > best.merit) best = reading;
    if (best !== named && best.constraints.length > 1 && best.misses === 0) break;
  }
  if (best === named) return named;
  // A variable is no helper on the strength of a guess alone.
  const isHelper = new Uint8Array(formula.variableCount + 1);
  for (const { helpers } of best.constraints) for (const helper of helpers) isHelper[helper] = 1;
  return { ...best, otherBlocks: [], isHelper, isSettled: true };
}

function emptyReading(isHelper: Uint8Array): Reading {
  return { constraints: [], otherBlocks: [], isHelper, merit: 0, hits: 0, misses: 0, isSettled: false };
}

/** Any XORs that share variables make a longer one, so chains count only where they make up most of the file. */
function isCredible(formula: Formula, reading: Reading): boolean {
  const { constraints, hits, misses } = reading;
  const areChains = misses === 0 && constraints.length > 2 && 4 * hits > 3 * formula.constraintCount;
  return (constraints.some(isCounter) ? 4 * hits >= misses : areChains) && !confusesNames(formula, reading);
}

/** Helpers that have names have many of one pattern, such as `aux12`, which no input shares. */
function confusesNames({ names }: Formula, { constraints }: Reading): boolean {
  const patternsOf = (literals: number[]): string[] =>
    literals.flatMap((literal) => names.byVariable.get(Math.abs(literal))?.replace(/\d+/g, '') ?? []);
  const ofHelpers = constraints.flatMap(({ helpers }) => patternsOf(helpers));
  const distinct = new Set(ofHelpers);
  return (
    4 * distinct.size > ofHelpers.length ||
    constraints.some(({ literals }) => patternsOf(literals).some((pattern) => distinct.has(pattern)))
  );
}

function* surroundingsOf(formula: Formula, settings: RecoverySettings): Task<Omit<Surroundings, 'isHelper'>> {
  const { literals, offsets } = formula;
  const isClause = (row: number): boolean => kindOf(formula, row) === ConstraintKind.Clause;
  const givens = new Int32Array(formula.variableCount + 1);
  for (const literal of settings.assumptions ?? []) givens[Math.abs(literal)] = literal;
  for (let row = 0; row < formula.constraintCount; row++) {
    if (offsets[row + 1] - offsets[row] === 1 && isClause(row))
      givens[Math.abs(literals[offsets[row]])] = literals[offsets[row]];
    if (isPauseDue(row)) yield;
  }
  return { clauses: formula, occurrences: yield* indexOccurrences(formula), isClause, givens };
}

class BlockReader {
  private readonly reading: Reading;
  private readonly recogniser: Recogniser;
  private readonly literalSets = new Set<number>();
  private sinceYield = 0;

  constructor(
    private readonly formula: Formula,
    around: Surroundings,
    private readonly settings: RecoverySettings,
    private readonly isUnsure: boolean,
  ) {
    this.reading = emptyReading(around.isHelper);
    this.recogniser = new Recogniser(around);
  }

  *read(): Task<Reading> {
    const { reading, formula } = this;
    const wanted = this.settings.within && new Set(this.settings.within);
    const blocks = (yield* findBlocks(formula, reading.isHelper)).filter(
      ({ rows }) => !wanted || rows.some((row) => wanted.has(row)),
    );
    for (const group of yield* this.byInputs(blocks)) {
      if (this.literalSets.size >= (this.settings.enough ?? Infinity))
        return { ...reading, end: group[0].rows[0] };
      const left: Block[] = [];
      for (const block of group) if (!(yield* this.take(block))) left.push(block);
      // The bits of a bitwise encoding, or the rows and columns of a product one, share inputs but no helper.
      const isOne = left.length > 1 && left.length <= MOST_BLOCKS_A_CONSTRAINT;
      if (isOne && (yield* this.take({ rows: left.flatMap(({ rows }) => rows).sort((a, b) => a - b) })))
        continue;
      for (const block of left) {
        reading.otherBlocks.push(block);
        reading.misses += block.rows.length;
      }
      if (this.isUnsure && reading.otherBlocks.length > reading.constraints.length + PATIENCE) {
        reading.misses = Infinity;
        break;
      }
    }
    return reading;
  }

  private *byInputs(blocks: Block[]): Task<Iterable<Block[]>> {
    const groups = new Map<number, Block[]>();
    for (const block of blocks) {
      const key = this.recogniser.fingerprintOf(block);
      if (!groups.get(key)?.push(block)) groups.set(key, [block]);
      if (this.isSliceOver(block.rows.length / 16)) yield;
    }
    return groups.values();
  }

  private *take(block: Block): Task<boolean> {
    const { reading, isUnsure } = this;
    const size = block.rows.length;
    const largest = isUnsure && 2 * size > this.formula.constraintCount ? LARGEST_LONE_BLOCK : LARGEST_BLOCK;
    const { offsets } = this.formula;
    if (size > largest || block.rows.some((row) => offsets[row + 1] - offsets[row] > LONGEST_CLAUSE))
      return false;
    const found = yield* this.recognise(block);
    if (this.isSliceOver(size)) yield;
    const counter = found.find(isCounter);
    const telling = counter ?? found.find(isChainedXor);
    if (isUnsure ? !telling?.helpers.length : found.length === 0) return false;
    reading.constraints.push(...found);
    this.literalSets.add(fingerprintOfSet(found[0].literals));
    reading.hits += size;
    reading.merit += telling?.literals.length ?? 0;
    if (counter) this.settings.onCounter?.(size);
    return true;
  }

  /** A counter may serve several bounds, each switched on by a variable that stands in one clause with an output. */
  private *recognise(block: Block): Task<Recovered[]> {
    const triesOnce = this.isUnsure && block.rows.length > LARGEST_GUESS_TRIED_AGAIN;
    const whole = yield* this.recogniser.recognise(block, triesOnce);
    if (whole.length > 0 || this.isUnsure || block.rows.length < SMALLEST_SHARED_COUNTER) return whole;
    const { isHelper } = this.reading;
    const ownIn = (row: number): Int32Array =>
      literalsOf(this.formula, row).filter((literal) => !isHelper[Math.abs(literal)]);
    const uses = new Map<number, number>();
    for (const row of block.rows)
      for (const literal of ownIn(row)) uses.set(Math.abs(literal), (uses.get(Math.abs(literal)) ?? 0) + 1);
    const isBound = (row: number): boolean =>
      literalsOf(this.formula, row).length === 2 &&
      ownIn(row).length === 1 &&
      uses.get(Math.abs(ownIn(row)[0])) === 1;
    const bounds = block.rows.filter(isBound);
    if (bounds.length < 2 || bounds.length > MOST_BLOCKS_A_CONSTRAINT) return [];
    const found: Recovered[] = [];
    for (const kept of bounds) {
      const own = yield* this.recogniser.recognise({
        rows: block.rows.filter((row) => row === kept || !bounds.includes(row)),
      });
      if (!own.some(isCounter)) return [];
      found.push(...own);
    }
    return found;
  }

  private isSliceOver(clauseCount: number): boolean {
    const isOver = (this.sinceYield += clauseCount) >= CLAUSES_A_SLICE;
    if (isOver) this.sinceYield = 0;
    return isOver;
  }
}

/** Under a wrong guess, a few clauses may well amount to one clause, and two XORs always amount to one XOR. */
function isCounter({ kind, literals, bound }: Recovered): boolean {
  return kind !== 'xor' && literals.length > 2 && bound !== (kind === 'atLeast' ? 1 : literals.length - 1);
}

/** An encoder numbers the links of a chain one after another. */
function isChainedXor({ kind, helpers }: Recovered): boolean {
  const sorted = helpers.toSorted((a, b) => a - b);
  return kind === 'xor' && sorted.every((helper, index) => helper === sorted[0] + index);
}
