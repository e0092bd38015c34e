import type { SearchEvent } from '../solver/kernel/observer';
import type { Task } from '../solver/task';
import { execute, type Command } from './commands';
import { Machine, type Watch } from './machine';
import type { Problem } from './problem';
import { isVisible } from './steps';

/** A run as its coarse halts and the fine ones after the last of those, which is the quickest to replay. */
interface Stretch {
  watch: Watch;
  coarseHalts: number;
  fineHalts: number;
  /** Those of the last halt, of which a coarse replay may see only some. */
  events: SearchEvent[];
  /** Whether it ended because a breakpoint said so. */
  isAtBreakpoint?: boolean;
}

type Entry = Stretch | { command: Command };

/** The machine, and the record of how it got where it is. Going back replays that record on a new machine. */
export class Timeline {
  private readonly entries: Entry[] = [];

  private constructor(public machine: Machine) {}

  static *start(problem: Problem): Task<Timeline> {
    return new Timeline(yield* Machine.start(problem));
  }

  get isAtStart(): boolean {
    return this.entries.length === 0;
  }

  /** Runs until a breakpoint, the end, or a halt at which `isDone`. One step back undoes a fine run whole. */
  *run(watch: Watch, isDone: () => boolean): Task<void> {
    const { machine } = this;
    const stretch: Stretch = { watch, coarseHalts: 0, fineHalts: 0, events: [] };
    this.entries.push(stretch);
    machine.setWatch(watch);
    for (; !machine.isOver; yield) {
      if (!machine.advance()) continue;
      if (machine.isCoarseHalt) stretch.coarseHalts++;
      stretch.fineHalts = machine.isCoarseHalt ? 0 : stretch.fineHalts + 1;
      stretch.events = machine.events;
      stretch.isAtBreakpoint = machine.stopping.length > 0;
      if (isDone() || stretch.isAtBreakpoint) return;
    }
  }

  /** A command that is refused throws before it changes anything. */
  *execute(command: Command): Task<string> {
    const answer = yield* execute(this.machine, command);
    this.entries.push({ command });
    return answer;
  }

  /** Undoes the last step or command. After a Continue it goes back by one propagation. */
  *stepBack(): Task<void> {
    const last = this.entries.pop();
    if (!last) return;
    if ('watch' in last && !last.watch.isFine) yield* this.keepAllButLastStep(last);
    yield* this.replay();
  }

  /** Goes back to the last stop at a breakpoint, or to the start. */
  *reverse(): Task<void> {
    this.entries.pop();
    this.entries.length = this.entries.findLastIndex((entry) => 'watch' in entry && entry.isAtBreakpoint) + 1;
    yield* this.replay();
  }

  /** A coarse run has not counted the steps between its halts, so its last part is walked again. */
  private *keepAllButLastStep({ watch, coarseHalts }: Stretch): Task<void> {
    const shortened: Stretch = { watch, coarseHalts: coarseHalts - 1, fineHalts: 0, events: [] };
    if (shortened.coarseHalts > 0) this.entries.push(shortened);
    yield* this.replay();
    const { machine } = this;
    const fine = { ...watch, isFine: true };
    do yield* this.run(fine, () => isVisible(machine.events));
    while (!machine.isCoarseHalt && !machine.isOver);
    this.entries.pop();
  }

  private *replay(): Task<void> {
    const machine = yield* Machine.start(this.machine.problem);
    for (const entry of this.entries) {
      if ('command' in entry) {
        yield* execute(machine, entry.command);
        continue;
      }
      yield* pass(machine, { ...entry.watch, isFine: false }, entry.coarseHalts);
      yield* pass(machine, { ...entry.watch, isFine: true }, entry.fineHalts);
      if (entry.events.length > 0) machine.events = entry.events;
    }
    this.machine = machine;
  }
}

function* pass(machine: Machine, watch: Watch, halts: number): Task<void> {
  if (halts > 0) machine.setWatch(watch);
  for (let passed = 0; passed < halts && !machine.isOver; yield) if (machine.advance()) passed++;
}
