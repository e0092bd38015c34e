/** Events and values as sentences. */
import { counted } from '../../dimacs/text';
import type { SearchEvent } from '../../solver/kernel/observer';
import { clauseOf } from '../breakpoints';
import type { Machine } from '../machine';
import { capitalized, Wording } from './wording';

const STORY_LINES = 12;
const EXPLAINED_LITERALS = 30;

/** What a step did: its first few events, and its last. */
export class Story {
  private readonly opening: string[] = [];
  private latest?: SearchEvent;

  constructor(private readonly machine: Machine) {}

  get isFull(): boolean {
    return this.latest !== undefined;
  }

  add(events: SearchEvent[]): void {
    for (const event of events) {
      if (event.kind === 'choose') continue;
      if (this.opening.length < STORY_LINES) this.opening.push(describeEvent(this.machine, event));
      else this.latest = event;
    }
  }

  /** The machine must not have moved since the last `add`, unless its search is over. */
  lines(): string[] {
    if (!this.latest) return this.opening;
    const ending = this.machine.isOver ? [] : [describeEvent(this.machine, this.latest)];
    return [...this.opening.slice(0, -1), '…', ...ending];
  }
}

export function describePlace(machine: Machine): string {
  return describeEvent(machine, machine.events.at(-1));
}

function describeEvent(machine: Machine, event?: SearchEvent): string {
  const words = new Wording(machine.problem);
  const { inspect } = machine.kernel;
  const clause = event && clauseOf(event, inspect);
  const source = clause
    ? `${words.origin(clause).label} (${words.clause(clause.literals)})`
    : 'simplification';
  switch (event?.kind) {
    case undefined:
      return `At level ${inspect.level()}.`;
    case 'choose':
      return `Level ${inspect.level()} is fully propagated.`;
    case 'decide':
      return `Level ${event.level}: ${words.choice(event.literal, event.level)} ${words.literal(event.literal)}.`;
    case 'propagate':
      return `${capitalized(source)} forces ${words.literal(event.literal)}.`;
    case 'conflict':
      return `Conflict at level ${event.level}: ${source} is false.`;
    case 'learn':
      return `Learnt ${words.clause(event.literals)}, with LBD ${event.lbd}.`;
    case 'backjump':
      return `Jumped back from level ${event.from} to level ${event.to}.`;
    case 'restart':
      return 'Restarted.';
    case 'forget':
      return `Forgot ${counted(event.count, 'learnt clause')}.`;
  }
}

/** Such as `true at level 2, forced by line 5`. */
export function stateOf({ kernel: { inspect }, problem }: Machine, literal: number): string {
  const value = inspect.value(literal);
  if (value === 0) return 'unassigned';
  const words = new Wording(problem);
  const [level, reason] = [inspect.levelOf(Math.abs(literal)), inspect.reason(Math.abs(literal))];
  const cause = reason ? `forced by ${words.origin(reason).label}` : words.choice(value * literal, level);
  return `${value > 0} at level ${level}, ${cause}`;
}

export function describeValue(machine: Machine, literal: number): string {
  const words = new Wording(machine.problem);
  const reason = machine.kernel.inspect.reason(Math.abs(literal));
  const clause = reason ? ` (${words.clause(reason.literals)})` : '';
  return `${words.literal(literal)} is ${stateOf(machine, literal)}${clause}.`;
}

/** The value, then the values that its reason rests on, and so on back to the decisions. */
export function explainValue(machine: Machine, literal: number): string {
  const variables = new Set([Math.abs(literal)]);
  const lines: string[] = [];
  for (const variable of variables) {
    if (lines.length === EXPLAINED_LITERALS)
      return [...lines, '… Ask why of any of these to go on.'].join('\n');
    lines.push(describeValue(machine, variable));
    for (const cause of machine.kernel.inspect.reason(variable)?.literals ?? [])
      variables.add(Math.abs(cause));
  }
  return lines.join('\n');
}
