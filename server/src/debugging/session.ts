import { resolveLiteral } from '../dimacs/assumptions';
import { counted, quoted } from '../dimacs/text';
import type {
  BreakpointGroup,
  BreakpointRequest,
  BreakpointStatus,
  ConsoleAnswer,
  End,
  Move,
  Stop,
} from '../protocol/debugging';
import { checkModel } from '../solver/check-model';
import type { Task } from '../solver/task';
import { breakpointOf, type Breakpoint } from './breakpoints';
import { HELP, readCommand } from './commands';
import type { Machine } from './machine';
import { readLiteral, type Problem } from './problem';
import { includes, isVisible, stepOverEnd, type StepEnd } from './steps';
import { Timeline } from './timeline';
import { describePlace, describeValue, explainValue, Story } from './views/story';

type Step = Extract<Move, 'into' | 'over' | 'out'>;

/** One user's walk through a search: the moves, the breakpoints and the console. */
export class Session {
  private readonly groups = new Map<BreakpointGroup, Breakpoint[]>();
  private breakpoints: readonly Breakpoint[] = [];
  private lastBreakpointId = 0;
  private isPausing = false;

  private constructor(private readonly timeline: Timeline) {}

  static *start(problem: Problem): Task<Session> {
    return new Session(yield* Timeline.start(problem));
  }

  /** Another one after each step back. */
  get machine(): Machine {
    return this.timeline.machine;
  }

  /** Allowed during a move too. */
  setBreakpoints(group: BreakpointGroup, requests: BreakpointRequest[]): BreakpointStatus[] {
    const accepted: Breakpoint[] = [];
    const statuses = requests.map((request): BreakpointStatus => {
      try {
        accepted.push(breakpointOf(++this.lastBreakpointId, request, this.machine.problem));
        return { id: this.lastBreakpointId, verified: true };
      } catch (error) {
        return { verified: false, message: (error as Error).message };
      }
    });
    this.groups.set(group, accepted);
    this.breakpoints = [...this.groups.values()].flat();
    return statuses;
  }

  /** A Continue then stops at its next conflict, and a long step at its next event. */
  pause(): void {
    this.isPausing = true;
  }

  *move(move: Move): Task<Stop | End> {
    this.isPausing = false;
    if (move === 'back' || move === 'reverse') return yield* this.goBack(move);
    const story = new Story(this.machine);
    if (move === 'continue') yield* this.runOn(story);
    else yield* this.step(move, story);
    if (this.machine.isOver) return this.end(story.lines());
    const reason = this.machine.stopping.length > 0 ? 'breakpoint' : this.isPausing ? 'pause' : 'step';
    return this.stop(reason, story.lines());
  }

  *console(text: string): Task<ConsoleAnswer> {
    const { problem } = this.machine;
    const [word] = text.trim().split(/\s/, 1);
    const [name, argument] = [word.toLowerCase(), text.trim().slice(word.length).trim()];
    const command = readCommand(name, argument, problem);
    if (command) {
      const answer = yield* this.timeline.execute(command);
      return { text: answer, outcome: this.machine.isOver ? this.end([]) : this.stop('step', []) };
    }
    if (name === 'why' && argument)
      return { text: explainValue(this.machine, readLiteral(argument, problem.formula)) };
    const literal = resolveLiteral(text.trim(), problem.formula);
    if (typeof literal === 'number') return { text: describeValue(this.machine, literal) };
    return {
      text: name === 'help' ? HELP : `${quoted(text.trim())} is neither a command nor a variable. ${HELP}`,
    };
  }

  private endOf(move: Step): StepEnd {
    if (move === 'over') return stepOverEnd(this.machine.kernel.inspect.conflict() !== undefined);
    return move === 'into' ? isVisible : (events) => includes(events, 'conflict');
  }

  private *step(move: Step, story: Story): Task<void> {
    const { machine, breakpoints } = this;
    const isEnd = this.endOf(move);
    yield* this.timeline.run({ isFine: true, breakpoints }, () => {
      story.add(machine.events);
      // What is left of a Step Out is neither told nor needed.
      if (move === 'out' && story.isFull) machine.setWatch({ isFine: false, breakpoints });
      return isEnd(machine.events) || this.isPausing;
    });
  }

  private *runOn(story: Story): Task<void> {
    const { machine } = this;
    do {
      const { breakpoints } = this;
      yield* this.timeline.run(
        { isFine: false, breakpoints },
        () => this.isPausing || breakpoints !== this.breakpoints,
      );
    } while (!machine.isOver && !this.isPausing && machine.stopping.length === 0);
    if (!machine.isOver) story.add(machine.events);
  }

  private *goBack(move: 'back' | 'reverse'): Task<Stop> {
    yield* move === 'back' ? this.timeline.stepBack() : this.timeline.reverse();
    if (this.timeline.isAtStart) return this.stop('entry', ['Back at the start.']);
    return this.stop(move === 'back' ? 'step' : 'breakpoint', [`Back to: ${describePlace(this.machine)}`]);
  }

  private stop(reason: Stop['reason'], story: string[]): Stop {
    const breakpoints = reason === 'breakpoint' ? this.machine.stopping.map(({ id }) => id) : [];
    return { kind: 'stop', reason, breakpoints, description: describePlace(this.machine), story };
  }

  private end(story: string[]): End {
    const { kernel, problem, status, addedCount } = this.machine;
    const { conflicts, decisions } = kernel.statistics();
    const work = `after ${counted(decisions, 'decision')} and ${counted(conflicts, 'conflict')}`;
    if (status === 'sat') {
      const values = kernel.model();
      checkModel(problem.formula, values, problem.assumptions);
      const model = Array.from(
        { length: problem.formula.variableCount },
        (_, at) => (at + 1) * values[at + 1],
      );
      return { kind: 'end', status, model, story: [...story, `Satisfiable, ${work}.`] };
    }
    const under = kernel.failedAssumptions().length > 0 ? ' under the assumptions' : '';
    const added =
      addedCount > 0 ? ' That is with the added clauses; the panel shows the file without them.' : '';
    return { kind: 'end', status: 'unsat', story: [...story, `Unsatisfiable${under}, ${work}.${added}`] };
  }
}
