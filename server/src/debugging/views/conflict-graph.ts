import { CONFLICT_NODE, type ConflictGraph, type ImplicationNode } from '../../protocol/debug-graph';
import type { ClauseView, Inspector } from '../../solver/kernel/inspector';
import type { Machine } from '../machine';
import { resolveToFirstUip, type Resolution } from './resolution';
import { Wording } from './wording';

/** More nodes than these cannot be read. A longer trail is cut down to what leads to the conflict. */
const SHOWN_NODES = 30;

export function conflictGraph(machine: Machine): ConflictGraph | null {
  const { inspect } = machine.kernel;
  const conflict = inspect.conflict();
  if (!conflict) return null;
  const words = new Wording(machine.problem);
  const resolution = resolveToFirstUip(inspect, conflict, words);
  const { level, steps, resolved } = resolution;
  const trail = Array.from(inspect.trail(), Math.abs);
  const roles = rolesOf(inspect, conflict, resolution, trail);
  const shown = [...trail.filter((variable) => roles.has(variable)), CONFLICT_NODE];
  const clauseOf = (id: number): ClauseView | undefined =>
    id === CONFLICT_NODE ? conflict : inspect.reason(id);
  const nodes = shown.map((id): ImplicationNode => {
    const clause = clauseOf(id);
    const reason = clause && words.origin(clause);
    if (id === CONFLICT_NODE) return { id, label: 'Conflict', level, reason, role: 'conflict' };
    const label = words.literal(id * inspect.value(id));
    return { id, label, level: inspect.levelOf(id), reason, role: roles.get(id) ?? 'cause' };
  });
  const edges = nodes.flatMap(({ id: to, role }) =>
    causesOf(clauseOf(to))
      .filter((from) => from !== to && roles.has(from))
      .map((from) => ({ from, to, isCut: isPastCut(role) && isLearnt(roles.get(from)) })),
  );
  const isAnalyzed = machine.events.some(({ kind }) => kind === 'learn');
  const number = machine.kernel.statistics().conflicts + (isAnalyzed ? 0 : 1);
  const omitted = {
    omittedNodes: trail.length - roles.size,
    omittedSteps: resolved.length + 1 - steps.length,
  };
  return { number, level, nodes, edges, steps, ...omitted, lesson: lessonOf(machine, resolution, words) };
}

type Role = ImplicationNode['role'];

function isPastCut(role: Role): boolean {
  return role === 'conflict' || role === 'resolved';
}

function isLearnt(role?: Role): boolean {
  return role === 'uip' || role === 'learnt';
}

function causesOf(clause?: ClauseView): number[] {
  return clause?.literals.map(Math.abs) ?? [];
}

/** The variables to draw. Of a long trail, these are the UIP and the nearest of those that resolution meets. */
function rolesOf(
  inspect: Inspector,
  conflict: ClauseView,
  resolution: Resolution,
  trail: number[],
): Map<number, Role> {
  const resolved = new Set(resolution.resolved);
  const learnt = new Set(resolution.literals.map(Math.abs));
  const roles = new Map<number, Role>();
  const isLong = trail.length > SHOWN_NODES;
  const reached = new Set(causesOf(conflict));
  for (const variable of reached) {
    if (roles.size === SHOWN_NODES) break;
    roles.set(variable, resolved.has(variable) ? 'resolved' : learnt.has(variable) ? 'learnt' : 'cause');
    if (isLong && !resolved.has(variable)) continue;
    for (const cause of causesOf(inspect.reason(variable))) reached.add(cause);
  }
  if (resolution.uip !== undefined) roles.set(Math.abs(resolution.uip), 'uip');
  if (isLong) return roles;
  for (const variable of trail) if (!roles.has(variable)) roles.set(variable, 'unrelated');
  return roles;
}

function lessonOf(machine: Machine, { uip, literals }: Resolution, words: Wording): ConflictGraph['lesson'] {
  if (uip === undefined) return undefined;
  const levels = literals.map((literal) =>
    literal === -uip ? 0 : machine.kernel.inspect.levelOf(Math.abs(literal)),
  );
  const lesson = { uip: words.literal(uip), clause: words.clause(literals) };
  const event = machine.events.find((each) => each.kind === 'learn');
  if (!event) return { ...lesson, backjumpLevel: levels.reduce((one, other) => Math.max(one, other)) };
  const kept = words.clause(event.literals);
  return { ...lesson, backjumpLevel: event.backjumpLevel, kept: kept === lesson.clause ? undefined : kept };
}
