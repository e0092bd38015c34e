/**
 * What holds between any two steps of the search, as assertions. They run at the start of each slice, after
 * each technique and before a model is reported, but only where `CHECKED` is true: in the tests.
 */
import { invariant } from '../../portable/arrays';
import type { IntList } from '../../portable/int-list';
import { FIRST_CLAUSE, Flag, NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { Trait } from '../state/variables';
import { clauseOfWatch, isBinaryWatch } from '../state/watches';
import { larger } from '../support/arithmetic';
import { negate, positive, variableOf } from '../support/literals';
import { impliedLiteral } from './clauses';

export function checkInvariants(state: State): void {
  // A refutation may stop a procedure halfway, and nothing is read afterwards.
  if (state.isRefuted) return;
  checkArena(state);
  checkTrail(state);
  if (state.watches.areConnected()) checkWatches(state);
  state.order.checkQueue();
}

/** A learnt clause is false, and after the backjump to `level` it forces its first literal. */
export function checkAsserting(state: State, literals: IntList, level: i32): void {
  const trail = state.trail;
  invariant(trail.levelOf(literals.get(0)) === trail.level, 'learning: the UIP is of the conflict level');
  invariant(level < trail.level, 'learning: the clause asserts below the conflict level');
  for (let index = 0; index < literals.size; index++) {
    const literal = literals.get(index);
    invariant(trail.values[literal] < 0, 'learning: the learnt clause is false');
    invariant(
      index === 0 || trail.levelOf(literal) <= level,
      'learning: only the UIP lies above the backjump',
    );
  }
}

/** The search's last word before it answers "satisfiable". */
export function checkSatisfied(state: State): void {
  const arena = state.arena;
  for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
    invariant(!arena.isIrredundant(clause) || isSatisfied(state, clause), 'model: every clause is satisfied');
  }
}

function checkArena(state: State): void {
  const arena = state.arena;
  let learnt = 0;
  let irredundant = 0;
  for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
    invariant(arena.size(clause) >= 0 && arena.endOf(clause) <= arena.end, 'arena: a clause ends within it');
    if (arena.isLearnt(clause)) learnt++;
    if (arena.isIrredundant(clause)) irredundant++;
    if (!arena.has(clause, Flag.Garbage)) checkClause(state, clause);
  }
  invariant(
    learnt === arena.learntCount && irredundant === arena.irredundantCount,
    'arena: its counts are right',
  );
}

function checkClause(state: State, clause: i32): void {
  const arena = state.arena;
  const trail = state.trail;
  const size = arena.size(clause);
  invariant(!arena.has(clause, Flag.Marked), 'arena: no clause stays marked');
  invariant(
    arena.isLearnt(clause) === arena.lbd(clause) > 0,
    'arena: learnt clauses, and no others, have an LBD',
  );
  for (let index = 0; index < size; index++) {
    const literal = arena.literal(clause, index);
    const variable = variableOf(literal);
    invariant(variable >= 1 && variable <= state.variables.count, 'arena: a clause names declared variables');
    invariant(trail.marksOf(literal) === 0, 'arena: a clause names no variable twice, nor one left marked');
    trail.setMarks(literal, 1);
    // Learnt clauses with an eliminated variable go at the end of the turn, before they are watched again.
    const mayBeStale = arena.isLearnt(clause) && !state.watches.areConnected();
    invariant(
      mayBeStale || !state.variables.has(variable, Trait.Eliminated),
      'arena: a clause names no eliminated variable',
    );
  }
  for (let index = 0; index < size; index++) trail.setMarks(arena.literal(clause, index), 0);
  invariant(!state.proof.isOn || state.proof.holds(arena, clause), 'proof: it holds every clause in use');
}

function checkTrail(state: State): void {
  const trail = state.trail;
  let assigned = 0;
  for (let variable = 1; variable <= state.variables.count; variable++) {
    const value = trail.values[positive(variable)];
    invariant(
      value + trail.values[negate(positive(variable))] === 0,
      'trail: opposite literals have opposite values',
    );
    if (value !== 0) assigned++;
  }
  invariant(
    assigned === trail.size && trail.propagated <= trail.size,
    'trail: it lists just the true literals',
  );
  for (let position = 0; position < trail.size; position++) {
    const literal = trail.literals[position];
    const level = trail.levelOf(literal);
    invariant(
      trail.values[literal] > 0 && trail.positionOf(literal) === position,
      'trail: each literal knows its position',
    );
    invariant(
      !state.variables.has(variableOf(literal), Trait.Eliminated),
      'trail: no eliminated variable is assigned',
    );
    invariant(level >= 0 && level <= trail.level, 'trail: no literal lies above the current level');
    if (trail.reasonOf(literal) !== NO_CLAUSE) checkReason(state, literal);
    else
      invariant(
        level === 0 || trail.startOf(level) === position,
        'trail: only a decision or a unit has no reason',
      );
  }
}

function checkReason(state: State, literal: i32): void {
  const arena = state.arena;
  const trail = state.trail;
  const reason = trail.reasonOf(literal);
  invariant(impliedLiteral(state, reason) === literal, 'trail: a reason watches the literal that it implies');
  let highest = 0;
  for (let index = 0; index < arena.size(reason); index++) {
    const other = arena.literal(reason, index);
    if (other === literal) continue;
    const isEarlier = trail.positionOf(other) < trail.positionOf(literal);
    invariant(trail.values[other] < 0 && isEarlier, 'trail: the rest of a reason became false earlier');
    highest = larger(highest, trail.levelOf(other));
  }
  invariant(
    highest === trail.levelOf(literal),
    'trail: an implied literal has the highest level of its reason',
  );
}

function checkWatches(state: State): void {
  const arena = state.arena;
  const lists = state.watches.lists;
  let missing = 0;
  for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
    if (arena.size(clause) > 1 && !arena.has(clause, Flag.Garbage)) missing += 2;
  }
  for (let literal = 2; literal < 2 * state.variables.count + 2; literal++) {
    for (let place = lists.start(literal); place < lists.end(literal); place += 2) {
      checkWatch(state, literal, lists.pool[place], lists.pool[place + 1]);
      missing--;
    }
  }
  invariant(missing === 0, 'watches: every clause is watched twice');
}

function checkWatch(state: State, literal: i32, blocker: i32, watch: i32): void {
  const arena = state.arena;
  const trail = state.trail;
  const clause = clauseOfWatch(watch);
  const isInFront = arena.literal(clause, 0) === literal || arena.literal(clause, 1) === literal;
  invariant(
    isInFront && !arena.has(clause, Flag.Garbage),
    'watches: a clause is watched by its first two literals',
  );
  invariant(
    isBinaryWatch(watch) === (arena.size(clause) === 2),
    'watches: a watch knows whether its clause is binary',
  );
  let index = 0;
  while (index < arena.size(clause) && arena.literal(clause, index) !== blocker) index++;
  invariant(index < arena.size(clause), 'watches: the blocking literal is in the clause');
  const isVisited =
    trail.values[literal] < 0 && trail.propagated === trail.size && state.conflict === NO_CLAUSE;
  invariant(
    !isVisited || isSatisfied(state, clause),
    'watches: after propagation, only a satisfied clause watches a false literal',
  );
}

function isSatisfied(state: State, clause: i32): boolean {
  for (let index = 0; index < state.arena.size(clause); index++) {
    if (state.trail.values[state.arena.literal(clause, index)] > 0) return true;
  }
  return false;
}
