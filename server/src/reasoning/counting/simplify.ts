/**
 * Simplification that keeps the count: the backbone is fixed, equivalent variables are merged, and clauses are
 * vivified. The work is in counter/; each round loads the clauses that the last one left.
 */
import { Role } from '../../counter/format';
import type { Task } from '../../solver/task';
import { ClauseWriter, imageOf, type Instance } from './instance';
import { CounterLink, type LinkSettings } from './link';

export interface SimplifySettings extends LinkSettings {
  /** Gets the clauses that were dropped as implied, for the check. */
  onDropped?: (clauses: Int32Array) => void;
}

/** The ticks that each part of a round may take. */
export interface Effort {
  probing: number;
  backbone: number;
  vivification: number;
}

export interface Outcome {
  /** The number of variables that were merged into others. */
  mergedCount: number;
  /** Whether these steps came to their end within their ticks. */
  hasBackbone: boolean;
  isVivified: boolean;
}

/** One round. */
export function* simplify(instance: Instance, effort: Effort, settings: SimplifySettings): Task<Outcome> {
  const link = new CounterLink(instance, settings);
  const backbone = link.call((counter) => counter.beginBackbone(link.problem));
  yield* link.run((counter, ticks) => counter.probe(backbone, ticks), effort.probing);
  const hasBackbone = yield* link.run(
    (counter, ticks) => counter.searchBackbone(backbone, ticks),
    effort.backbone,
  );
  if (settings.budget?.isSpent) return { mergedCount: 0, hasBackbone, isVivified: false };
  const vivification = link.call((counter) => counter.beginVivification(link.problem, backbone));
  const isVivified = yield* link.run(
    (counter, ticks) => counter.vivify(vivification, ticks),
    effort.vivification,
  );
  instance.clauses = link.view(link.call((counter) => counter.clausesAfter(vivification))).slice();
  settings.onDropped?.(link.view(link.call((counter) => counter.droppedBy(vivification))).slice());
  const mergedCount = merge(instance, link.view(link.call((counter) => counter.equivalencesOf(backbone))));
  if (mergedCount > 0) {
    yield;
    substitute(instance);
    settings.onLemmas?.(instance.clauses);
  }
  return { mergedCount, hasBackbone, isVivified };
}

/** Union-find on `images`. A variable of a rule keeps its place, since rules are never rewritten. */
function merge({ images, roles, rules }: Instance, pairs: Int32Array): number {
  const inRules = new Set(rules.flatMap(({ terms }) => terms.map(({ literal }) => Math.abs(literal))));
  const find = (start: number): number => {
    let literal = start;
    for (let next = imageOf({ images }, literal); next !== literal; next = imageOf({ images }, literal)) {
      images[Math.abs(literal)] = Math.sign(literal) * imageOf({ images }, next);
      literal = next;
    }
    return literal;
  };
  let mergedCount = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    let [kept, gone] = [find(pairs[at]), find(pairs[at + 1])];
    if (inRules.has(Math.abs(gone))) [kept, gone] = [gone, kept];
    if (kept === gone || inRules.has(Math.abs(gone))) continue;
    images[Math.abs(gone)] = Math.sign(gone) * kept;
    roles[Math.abs(kept)] = Math.max(roles[Math.abs(kept)], roles[Math.abs(gone)]);
    roles[Math.abs(gone)] = Role.Absent;
    mergedCount++;
  }
  for (let variable = 1; variable < images.length; variable++) images[variable] = find(variable);
  return mergedCount;
}

function substitute(instance: Instance): void {
  const clauses = instance.clauses.map((literal) => literal && imageOf(instance, literal));
  const writer = new ClauseWriter(instance.variableCount);
  for (let start = 0, end = 0; end < clauses.length; end++) {
    if (clauses[end] !== 0) continue;
    writer.add(clauses, start, end);
    start = end + 1;
  }
  instance.clauses = writer.output.view();
}
