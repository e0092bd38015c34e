import { describeClause } from '../../dimacs/describe';
import type { Formula } from '../../dimacs/formula';
import type { Page, PageRange } from '../../protocol/pages';
import type {
  ActiveVariable,
  LearntClauses,
  LiveOption,
  OptionValue,
  Sample,
  SearchHistory,
  SearchMark,
  SearchState,
} from '../../protocol/search';
import type { Kernel } from '../../solver/kernel/kernel';
import { checkOptions } from '../../solver/options/resolve';
import type { OptionDefinition } from '../../solver/options/definition';
import { OPTIONS, type OptionName, type OptionValues } from '../../solver/options/table';
import { SampleHistory, sampleOf } from './history';

const LIVE_OPTIONS: OptionName[] = [
  'restarts',
  'restartInterval',
  'decay',
  'forgetting',
  'branching',
  'mode',
];
const ACTIVE_VARIABLES = 12;
const BEST_CLAUSES = 20;
const LBD_BUCKETS = 31;
const MAX_MARKS = 100;

/** Watches one search, and passes the user's changes on to it. */
export class SearchMonitor {
  private readonly samples = new SampleHistory();
  private readonly marks: SearchMark[] = [];
  private readonly startedAt: number;
  /** The counters at the start. They are not zero if the solver has made earlier searches. */
  private readonly origin: Sample;
  private shown: SearchState;
  private isLive = true;

  constructor(
    private readonly kernel: Kernel,
    private readonly formula: Formula,
    /** Shared with the run, so that a change also holds for its later searches. */
    private readonly options: OptionValues,
    private readonly clock: { now(): number; nextRevision(): number },
  ) {
    kernel.inspect.trackActivity(true);
    this.startedAt = clock.now();
    this.origin = sampleOf(kernel.statistics(), 0);
    this.shown = this.sample();
  }

  /** Takes a sample if the search has moved on. */
  state(): SearchState {
    if (this.isLive && this.seconds > this.shown.latest.seconds) this.shown = this.sample();
    return { ...this.shown, isLive: this.isLive, options: LIVE_OPTIONS.map((name) => this.liveOption(name)) };
  }

  /** `isSound` is false for a kernel that has run out of memory, which can't be asked any more. */
  finish(isSound = true): void {
    if (this.isLive && isSound) this.shown = this.sample();
    this.isLive = false;
  }

  history(): SearchHistory {
    return { samples: this.samples.samples, marks: this.marks };
  }

  rankingPage({ from, count }: PageRange): Page<ActiveVariable> {
    const total = this.kernel.variableCount;
    const ranked = from < total ? this.kernel.inspect.ranking(from, Math.min(count, total - from)) : [];
    return { total, rows: ranked.map((entry) => ({ ...entry, name: this.nameOf(entry.variable) })) };
  }

  learntClauses(): LearntClauses {
    const { inspect } = this.kernel;
    const best = inspect.bestLearnt(BEST_CLAUSES).map(({ literals, lbd }) => ({
      text: describeClause(this.formula, literals),
      lbd,
      size: literals.length,
    }));
    return { histogram: inspect.lbdHistogram(LBD_BUCKETS), best };
  }

  setOption(name: string, value: OptionValue): void {
    if (!LIVE_OPTIONS.includes(name as OptionName))
      throw new Error(`The option ${name} can't be changed during a search.`);
    const change = checkOptions({ [name]: value });
    this.steer(`${name} = ${value}`, () => this.kernel.setOptions(change));
    Object.assign(this.options, change);
  }

  restartNow(): void {
    this.steer('Restart', () => this.kernel.drive.restart());
  }

  forgetNow(): void {
    this.steer('Forget', () => this.kernel.drive.forget());
  }

  private get seconds(): number {
    return this.clock.now() - this.startedAt;
  }

  private steer(label: string, change: () => void): void {
    if (!this.isLive) throw new Error('The search is not running.');
    change();
    if (this.marks.push({ seconds: this.seconds, label }) > MAX_MARKS) this.marks.shift();
    this.shown = this.sample();
  }

  private sample(): SearchState {
    const latest = sampleOf(this.kernel.statistics(), this.seconds);
    for (const counter of ['conflicts', 'decisions', 'propagations', 'restarts'] as const)
      latest[counter] -= this.origin[counter];
    this.samples.add(latest);
    const ranked = latest.conflicts > 0 ? this.rankingPage({ from: 0, count: ACTIVE_VARIABLES }).rows : [];
    const mostActive = ranked.filter(({ activity }) => activity > 0);
    return { revision: this.clock.nextRevision(), isLive: this.isLive, latest, mostActive, options: [] };
  }

  private liveOption(name: OptionName): LiveOption {
    const definition: OptionDefinition = OPTIONS[name];
    const option = { name, help: definition.help, value: this.options[name] };
    if (definition.type === 'choice') return { ...option, choices: definition.choices };
    return definition.type === 'boolean'
      ? option
      : { ...option, minimum: definition.minimum, maximum: definition.maximum };
  }

  private nameOf(variable: number): string | undefined {
    return variable > this.formula.variableCount
      ? `helper ${variable}`
      : this.formula.names.byVariable.get(variable);
  }
}
