/** The commands of the debug console that change the search. */
import { counted, quoted } from '../dimacs/text';
import type { Task } from '../solver/task';
import type { Machine } from './machine';
import { readLiteral, readLiterals, type Problem } from './problem';
import { includes } from './steps';
import { describeValue } from './views/story';
import { Wording } from './views/wording';

export type Command =
  | { name: 'decide'; literal: number }
  | { name: 'backjump'; level: number }
  | { name: 'add'; literals: number[] }
  | { name: 'restart' | 'forget' };

export const HELP = `The commands are:
  decide LITERAL    make this the next decision: decide Rain, decide -3
  backjump LEVEL    undo the levels above this one: backjump 2
  restart           undo all decisions, and keep the learnt clauses
  forget            drop the less useful learnt clauses now
  add LITERALS      add a clause to this search, not to the file: add 1 -2
  why LITERAL       show the reasons behind a value: why Wet
  LITERAL           show a value, with its level and its reason`;

/** Undefined if there is no such command. Throws if its argument cannot be read. */
export function readCommand(name: string, argument: string, { formula }: Problem): Command | undefined {
  if (name === 'restart' || name === 'forget') return argument === '' ? { name } : undefined;
  if (argument === '') return undefined;
  if (name === 'decide') return { name, literal: readLiteral(argument, formula) };
  if (name === 'add') return { name, literals: readLiterals(argument, formula) };
  if (name !== 'backjump') return undefined;
  if (!/^\d+$/.test(argument)) throw new Error(`A level is a number such as 2, not ${quoted(argument)}.`);
  return { name, level: Number(argument) };
}

/** Returns what to tell the user. */
export function* execute(machine: Machine, command: Command): Task<string> {
  const refusal = refusalOf(machine, command);
  if (refusal) throw new Error(refusal);
  machine.setWatch({ isFine: true, breakpoints: [] });
  if (command.name === 'decide') return yield* decide(machine, command.literal);
  const { drive, inspect } = machine.kernel;
  const learntCount = inspect.learntHandles().length;
  if (command.name === 'backjump') drive.backjump(command.level);
  else if (command.name === 'add') machine.addClause(command.literals);
  else if (command.name === 'restart') drive.restart();
  else drive.forget();
  machine.events = [];
  machine.takeEvents();
  if (command.name === 'add') {
    return `Added clause ${machine.addedCount}: ${new Wording(machine.problem).clause(command.literals)}.`;
  }
  if (command.name !== 'forget') return `Back at level ${inspect.level()}.`;
  return `Forgot ${learntCount - inspect.learntHandles().length} of ${counted(learntCount, 'learnt clause')}.`;
}

function refusalOf(machine: Machine, command: Command): string | undefined {
  const { inspect } = machine.kernel;
  const level = inspect.level();
  if (command.name === 'backjump') {
    return command.level < level
      ? undefined
      : `The search is at level ${level}, and can only jump to a lower one.`;
  }
  if (inspect.conflict() && (command.name !== 'restart' || level === 0)) {
    return `A conflict is pending. Step over it${level > 0 ? ', or backjump,' : ''} first.`;
  }
  if (command.name !== 'decide' || inspect.value(command.literal) === 0) return undefined;
  return `${describeValue(machine, Math.abs(command.literal))} Only an open variable can be decided.`;
}

/** What is left to propagate or assume comes first, as in the normal search. */
function* decide(machine: Machine, literal: number): Task<string> {
  const words = new Wording(machine.problem).literal(literal);
  const { inspect } = machine.kernel;
  machine.wishFor(literal);
  for (; !machine.isOver; yield) {
    if (!machine.advance()) continue;
    if (includes(machine.events, 'conflict')) {
      return `Propagation has met a conflict first. ${words} will be the next decision, if it is open by then.`;
    }
    if (inspect.value(literal) === 0) continue;
    if (inspect.reason(Math.abs(literal)) || inspect.value(literal) < 0) break;
    return `Decided ${words} at level ${inspect.level()}.`;
  }
  return `Propagation came first. ${machine.isOver ? 'It has ended the search.' : describeValue(machine, literal)}`;
}
