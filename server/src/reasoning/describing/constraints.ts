/** All the constraints that can be read back from a file, for people to look at. Nothing rests on them. */
import { boundOf, ConstraintKind, kindOf, literalsOf, type Formula } from '../../dimacs/formula';
import { IntBuffer } from '../../solver/int-buffer';
import type { Task } from '../../solver/task';
import { findCollisions } from '../../structure/collisions';
import type { Recovered } from '../../structure/constraint';
import { encodingOf } from '../../structure/encodings';
import { assertionsOf, LARGEST_GATE_BLOCK } from '../../structure/gates';
import { ConflictGraph } from '../../structure/patterns/cliques';
import { fingerprintOfSet, residueOf } from '../../structure/patterns/residue';
import { recover, type Structure } from '../../structure/recover';
import { isPauseDue } from '../../solver/pacing';

export interface Described {
  kind: Recovered['kind'] | 'exactly' | 'expression';
  /** For an expression, its variables. */
  literals: number[];
  /** For `xor`, the number of true literals modulo 2. An expression has 1. */
  bound: number;
  /** It holds while all of these are true. */
  when: number[];
  /** In the field's words, such as `totalizer`. */
  encoding: string;
  /** Rising. */
  rows: number[];
  /** Set for an expression. */
  logic?: string;
}

const LARGEST_GUESSED_AT = 50_000;
/** Gates are read one block at a time, and a feature model may have a hundred thousand. */
const MOST_GATE_ROWS = 30_000;

/**
 * In the order of their first clauses. A bound from above and the same from below are one `exactly`. Any after
 * the first `enough` may be missing.
 */
export function* findDescribed(formula: Formula, enough?: number): Task<Described[]> {
  // Each guess at the helpers is a pass over the file, which a large one with names can do without.
  const goesByNames = formula.constraintCount > LARGEST_GUESSED_AT && formula.names.byVariable.size > 0;
  const structure = yield* recover(formula, goesByNames ? { helpers: 'unnamed', enough } : {});
  const recovered = yield* withCollidingCounters(formula, structure);
  const isCovered = new Uint8Array(formula.constraintCount);
  const found: Described[] = [];
  const take = (each: Described): void => {
    if (formula.clauseWeights && !each.rows.every((row) => isHardClause(formula, row))) return;
    for (const row of each.rows) isCovered[row] = 1;
    found.push(each);
  };
  const encodings = new Map<string, string>();
  const describedOf = (constraint: Recovered): Described => {
    const { kind, literals, bound, when, rows, helpers } = constraint;
    const shape = `${constraint.encoding} ${kind} ${bound} ${literals.length} ${rows.length} ${helpers.length}`;
    const encoding = encodings.get(shape) ?? encodingOf(formula, constraint);
    encodings.set(shape, encoding);
    return { kind, literals, bound, when, rows, encoding };
  };
  for (const [index, each] of recovered.entries()) {
    take(describedOf(each));
    if (isPauseDue(index, 64)) yield;
  }
  (yield* expressionsOf(formula, structure, isCovered)).forEach(take);
  for (const each of yield* cliquesOf(formula, isCovered.subarray(0, structure.end))) take(describedOf(each));
  for (let row = 0; formula.kinds && row < formula.constraintCount; row++)
    writtenOut(formula, row).forEach(take);
  return withExactBounds(formula, found, isCovered).sort((a, b) => a.rows[0] - b.rows[0]);
}

/** Helpers that are used twice hide their counters from `recover`. Each is shown as it was meant. */
function* withCollidingCounters(formula: Formula, { constraints }: Structure): Task<Recovered[]> {
  const collisions = formula.constraintCount <= LARGEST_GUESSED_AT && (yield* findCollisions(formula));
  if (!collisions) return constraints;
  const hidden = [...new Set(collisions.sharing.concat(collisions.intruding))].flatMap(
    (each) => each.constraints,
  );
  const rows = new Set(hidden.flatMap((each) => each.rows));
  return constraints.filter((each) => !each.rows.some((row) => rows.has(row))).concat(hidden);
}

function* expressionsOf(formula: Formula, structure: Structure, isCovered: Uint8Array): Task<Described[]> {
  const { otherBlocks, isHelper } = structure;
  const found: Described[] = [];
  let rowsLeft = MOST_GATE_ROWS;
  for (const block of otherBlocks) {
    if (block.rows.length > Math.min(rowsLeft, LARGEST_GATE_BLOCK) || isCovered[block.rows[0]]) continue;
    rowsLeft -= block.rows.length;
    for (const { rows, text } of assertionsOf(formula, block.rows, isHelper)) {
      const variables = new Set(rows.flatMap((row) => Array.from(literalsOf(formula, row), Math.abs)));
      const literals = [...variables].filter((variable) => !isHelper[variable]).sort((a, b) => a - b);
      found.push({ kind: 'expression', literals, bound: 1, when: [], encoding: 'gates', rows, logic: text });
    }
    yield;
  }
  return found;
}

/** Only among pairs of one sign. Implications form cliques too, which nobody meant as a bound. */
function* cliquesOf(formula: Formula, isCovered: Uint8Array): Task<Recovered[]> {
  const { literals, offsets } = formula;
  const pairs = new IntBuffer();
  for (let row = 0; row < isCovered.length; row++) {
    const isPair =
      offsets[row + 1] - offsets[row] === 2 && literals[offsets[row]] * literals[offsets[row] + 1] > 0;
    if (isPair && !isCovered[row] && isHardClause(formula, row)) pairs.push(row);
  }
  if (pairs.size === 0) return [];
  const graph = yield* ConflictGraph.of(yield* residueOf(formula, pairs.view()));
  return (yield* graph.cliques()).map((clique) => graph.atMostOne(clique));
}

function writtenOut(formula: Formula, row: number): Described[] {
  const common = { literals: [...literalsOf(formula, row)], when: [], encoding: 'written out', rows: [row] };
  const kind = kindOf(formula, row);
  if (kind === ConstraintKind.Xor) return [{ ...common, kind: 'xor', bound: 1 }];
  if (kind !== ConstraintKind.AtMost && kind !== ConstraintKind.AtLeast) return [];
  return [
    { ...common, kind: kind === ConstraintKind.AtMost ? 'atMost' : 'atLeast', bound: boundOf(formula, row) },
  ];
}

/** The lower bound of "exactly one" is a plain clause. */
function withExactBounds(formula: Formula, found: Described[], isCovered: Uint8Array): Described[] {
  const keyOf = ({ literals, bound }: Described): number => fingerprintOfSet(literals) + bound;
  const isPlain = (each: Described, kind: string): boolean => each.kind === kind && each.when.length === 0;
  const limits = new Map(found.filter((each) => isPlain(each, 'atMost')).map((each) => [keyOf(each), each]));
  const join = (key: number, rows: number[]): boolean => {
    const limit = limits.get(key);
    if (!limit) return false;
    limits.delete(key);
    Object.assign(limit, {
      kind: 'exactly',
      rows: [...new Set(limit.rows.concat(rows))].sort((a, b) => a - b),
    });
    return true;
  };
  const kept = found.filter((each) => !(isPlain(each, 'atLeast') && join(keyOf(each), each.rows)));
  const { literals, offsets } = formula;
  const sizes = new Set(Array.from(limits.values(), (limit) => limit.literals.length));
  for (let row = 0; limits.size > 0 && row < formula.constraintCount; row++) {
    if (isCovered[row] || !sizes.has(offsets[row + 1] - offsets[row]) || !isHardClause(formula, row))
      continue;
    join(fingerprintOfSet(literals, offsets[row], offsets[row + 1]) + 1, [row]);
  }
  return kept;
}

export function isHardClause(formula: Formula, row: number): boolean {
  return kindOf(formula, row) === ConstraintKind.Clause && formula.clauseWeights?.isHard[row] !== 0;
}
