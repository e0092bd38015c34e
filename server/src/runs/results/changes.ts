/** What has changed between the answers for two versions of a file, in sentences. */
import { describeConstraint } from '../../dimacs/describe';
import type { Formula } from '../../dimacs/formula';
import { variablesNamed } from '../../dimacs/names/lookup';
import { counted, listed } from '../../dimacs/text';
import { titleOfHeading } from '../../protocol/origin';
import type { Status } from '../../protocol/run';
import type { Core } from '../../reasoning/cores/core';
import { headingOf } from '../../reasoning/cores/partition';
import { isHelperName } from '../../reasoning/grids/families';
import type { Model } from '../../reasoning/question';
import type { Findings } from './findings';

/** An answer, in terms that outlast a renumbering of the variables and a move of the lines. */
export interface Digest {
  status: Status;
  /** Of a MaxSAT problem's best model. */
  cost?: string;
  constraintCount?: number;
  /** By title, a hash of the constraints under each heading. */
  rules?: Map<string, number>;
  /** By name or, in a file without names, by number. */
  values?: Map<string, boolean>;
  /** The titles of a minimal core's headings, or its constraints where they have none. */
  core?: string[];
}

interface Answered {
  status: Status;
  model?: Model;
  cost?: string;
  core?: Core;
}

const SHOWN_ITEMS = 4;
const LONGEST_ITEM = 80;
/** A digest passes through the language server's thread, which must stay quick. */
const MAX_COMPARED = 100_000;
const VERDICTS: Record<Status, string> = { sat: 'satisfiable', unsat: 'unsatisfiable', unknown: 'undecided' };

/** Compares a run's first answer with that of the run before it, and sums its own up for the run after it. */
export class Changes {
  private told?: { basis: unknown; sentences: string[] };
  private isOver: boolean;

  constructor(
    private readonly formula: Formula,
    private readonly onChange: { previous?: Digest } | undefined,
    /** What could not be carried over, such as a pin whose variable is gone. */
    private readonly losses: string[] = [],
  ) {
    this.isOver = !onChange;
  }

  /** The user has asked something new, so the comparison is old news. */
  end(): void {
    this.isOver = true;
  }

  latest(findings: Findings | undefined): Digest | undefined {
    const answered = answeredIn(findings);
    return answered ? digestOf(this.formula, answered) : this.onChange?.previous;
  }

  sentences(findings: Findings | undefined): string[] | undefined {
    const answered = this.isOver ? undefined : answeredIn(findings);
    if (!answered) return undefined;
    const previous = this.onChange?.previous;
    const basis = answered.model ?? answered.core ?? answered.status;
    // A later model or core is no news about the change.
    const isLater = this.told && typeof this.told.basis !== 'string';
    if (!this.told || (this.told.basis !== basis && !isLater))
      this.told = {
        basis,
        sentences: previous ? changesBetween(previous, digestOf(this.formula, answered)) : [],
      };
    return [...this.told.sentences, ...this.losses];
  }
}

function answeredIn(findings: Findings | undefined): Answered | undefined {
  if (findings?.models)
    return { status: 'sat', model: findings.models.current, cost: findings.optimum?.summary().optimum?.cost };
  const core = findings?.unsat?.cores.current;
  return findings?.unsat && { status: 'unsat', core: core?.isMinimal ? core : undefined };
}

function digestOf(formula: Formula, { status, model, cost, core }: Answered): Digest {
  return {
    status,
    cost,
    constraintCount: formula.constraintCount,
    rules: rulesOf(formula),
    values: model && valuesOf(formula, model),
    core: core && core.constraints.length <= MAX_COMPARED ? partsOf(formula, core) : undefined,
  };
}

function changesBetween(before: Digest, now: Digest): string[] {
  const verdict =
    before.status === now.status
      ? `Still ${VERDICTS[now.status]}.`
      : `It was ${VERDICTS[before.status]}, and is now ${VERDICTS[now.status]}.`;
  const cost =
    before.cost === now.cost
      ? `The cost is still ${now.cost}.`
      : `The cost was ${before.cost}, and is now ${now.cost}.`;
  return [
    before.cost && now.cost ? cost : verdict,
    ...ruleChanges(before, now),
    ...valueChanges(before, now),
    ...coreChanges(before, now),
  ];
}

function ruleChanges(before: Digest, now: Digest): string[] {
  const [old, rules] = [before.rules, now.rules];
  const sentences =
    old && rules
      ? [
          ...sentence(
            'Changed',
            [...rules.keys()].filter((title) => old.has(title) && old.get(title) !== rules.get(title)),
          ),
          ...sentence(
            'Added',
            [...rules.keys()].filter((title) => !old.has(title)),
          ),
          ...sentence(
            'Removed',
            [...old.keys()].filter((title) => !rules.has(title)),
          ),
        ]
      : [];
  const growth = (now.constraintCount ?? NaN) - (before.constraintCount ?? NaN);
  if (!growth || sentences.length > 0) return sentences;
  return [`The file has ${counted(Math.abs(growth), 'constraint')} ${growth > 0 ? 'more' : 'fewer'}.`];
}

function valueChanges({ values: old }: Digest, { values }: Digest): string[] {
  if (!old || !values) return [];
  const names = [...values.keys()];
  const turned = (value: boolean): string[] =>
    names.filter((name) => values.get(name) === value && old.get(name) === !value);
  const sentences = [
    ...sentence('Now true', turned(true), String),
    ...sentence('Now false', turned(false), String),
  ];
  return sentences.length === 0 && names.some((name) => old.has(name))
    ? ['No value has changed.']
    : sentences;
}

function coreChanges({ core: old }: Digest, { core }: Digest): string[] {
  if (!old || !core) return [];
  const without = (parts: string[], others: Set<string>): string[] =>
    parts.filter((part) => !others.has(part));
  const sentences = [
    ...sentence('New in the core', without(core, new Set(old))),
    ...sentence('No longer in the core', without(old, new Set(core))),
  ];
  return sentences.length > 0 ? sentences : ['The same rules clash.'];
}

function sentence(start: string, items: string[], show = (item: string): string => `“${item}”`): string[] {
  const shown = items
    .slice(0, SHOWN_ITEMS)
    .map((item) => show(item.length > LONGEST_ITEM ? `${item.slice(0, LONGEST_ITEM)}…` : item));
  return items.length > 0 ? [`${start}: ${listed(shown, items.length)}.`] : [];
}

const hashes = new WeakMap<Formula['literals'], Map<string, number>>();

/** A heading that is only an origin has no title to be known by, and is left out. */
function rulesOf(formula: Formula): Map<string, number> | undefined {
  const { headings, literals, offsets, constraintCount } = formula;
  if (headings.length > MAX_COMPARED) return undefined;
  const known = hashes.get(literals);
  if (known) return known;
  const rules = new Map<string, number>();
  const codes = variableCodes(formula);
  headings.forEach(({ text, firstConstraint }, at) => {
    const title = titleOfHeading(text);
    if (/^\S+:\d+$/.test(title)) return;
    let sum = rules.get(title) ?? 0;
    for (let row = firstConstraint; row < (headings[at + 1]?.firstConstraint ?? constraintCount); row++) {
      let hash = mix(
        formula.kinds?.[row] ?? 0,
        (formula.bounds?.[row] ?? 0) + (formula.weightBounds?.[row] ?? 0),
      );
      for (let place = offsets[row]; place < offsets[row + 1]; place++) {
        const literal = literals[place];
        hash += mix(codes[Math.abs(literal)], Math.sign(literal) + 3 * (formula.weights?.[place] ?? 0));
      }
      // Sums, so that the order of the clauses and of their literals does not matter.
      sum = (sum + mix(hash, Number(formula.clauseWeights?.scaled[row] ?? 0))) | 0;
    }
    rules.set(title, sum);
  });
  hashes.set(literals, rules);
  return rules;
}

/** In a file with names, all helpers look alike: their numbers shift whenever an earlier rule grows. */
function variableCodes({ names, variableCount }: Formula): Int32Array {
  const codes = new Int32Array(variableCount + 1);
  if (names.byVariable.size === 0) return codes.map((_, variable) => variable);
  for (const [variable, name] of names.byVariable) {
    if (isHelperName(name)) continue;
    for (let at = 0; at < name.length; at++) codes[variable] = mix(codes[variable], name.charCodeAt(at));
  }
  return codes;
}

function mix(hash: number, value: number): number {
  const mixed = Math.imul(Math.imul(hash + 1, 0x9e3779b1) ^ value, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

function valuesOf({ names, variableCount }: Formula, model: Model): Map<string, boolean> | undefined {
  if ((names.byVariable.size || variableCount) > MAX_COMPARED) return undefined;
  const values = new Map<string, boolean>();
  if (names.byVariable.size === 0)
    for (let variable = 1; variable <= variableCount; variable++)
      values.set(`${variable}`, model[variable] > 0);
  for (const [variable, name] of names.byVariable)
    if (!isHelperName(name) && variablesNamed(names, name).length === 1)
      values.set(name, model[variable] > 0);
  return values;
}

function partsOf(formula: Formula, core: Core): string[] {
  const parts = core.constraints.map((constraint) => {
    const heading = formula.headings[headingOf(formula, constraint)];
    return heading ? titleOfHeading(heading.text) : describeConstraint(formula, constraint);
  });
  return [...new Set(parts)];
}
