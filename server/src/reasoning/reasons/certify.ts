/** Writes an argument as a certificate, with the proof of each recovered constraint that it uses. */
import {
  FORMAT,
  VERSION,
  type Certificate,
  type Lemma,
  type Premise,
  type Step,
} from '../../certificate/format';
import { cnfOfPremises, premiseAt } from '../../certificate/premises';
import type { Formula } from '../../dimacs/formula';
import { toText } from '../../dimacs/write';
import { dratAsText } from '../../solver/proof/writing/drat';
import type { Task } from '../../solver/task';
import type { Recovered } from '../../structure/constraint';
import type { Question } from '../question';
import { checkRefutation, confirmUnsatisfiable, refuteAfresh } from '../solving/refutation';
import { rulesOf, type Argument, type Contradiction, type Rule } from './argument';

export interface Certified {
  certificate: Certificate;
  /** The rows and the assumptions that it cites. Clauses of a counter that play no part are not among them. */
  rows: number[];
  assumptions: number[];
}

/** With `isKept`, the lemmas are to be proved without the other rows. */
export function certify(formula: Formula, argument: Argument, isKept?: (row: number) => boolean): Certified {
  const premises: Premise[] = [];
  const ofRows = new Map<number, number>();
  const ofAssumptions = new Map<number, number>();
  const ofLemmas = new Map<Recovered | Rule, number>();
  const lemmas: (() => Lemma)[] = [];
  const citeRow = (row: number): number => {
    if (!ofRows.has(row)) ofRows.set(row, premises.push(premiseAt(formula, row)) - 1);
    return ofRows.get(row) ?? 0;
  };
  // A lemma's number is known only once all premises are, so all rules are entered before any is cited.
  const cite = (rule: Rule): number => {
    if (rule.kind === 'line') return citeRow(rule.row);
    if (rule.kind === 'assumption') return ofAssumptions.get(rule.literal) ?? 0;
    return premises.length + (ofLemmas.get(rule.kind === 'opened' ? rule : rule.constraint) ?? 0);
  };
  const enter = (rule: Rule): void => {
    if (rule.kind === 'line') citeRow(rule.row);
    if (rule.kind === 'assumption')
      ofAssumptions.set(rule.literal, premises.push({ assume: rule.literal }) - 1);
    if (rule.kind === 'opened') {
      enter(rule.limit);
      const by = rule.rows.map(citeRow);
      ofLemmas.set(rule, lemmas.push(() => ({ scale: cite(rule.limit), with: rule.literal, by })) - 1);
    }
    if (rule.kind !== 'recovered' || ofLemmas.has(rule.constraint)) return;
    const stages = rule.constraint
      .proof()
      .map(({ variable, rows }) => [variable, ...(isKept ? rows.filter(isKept) : rows).map(citeRow)]);
    ofLemmas.set(rule.constraint, lemmas.push(() => lemmaOf(rule.constraint, stages)) - 1);
  };
  rulesOf(argument).forEach(enter);
  return {
    certificate: {
      format: FORMAT,
      version: VERSION,
      premises,
      lemmas: lemmas.map((write) => write()),
      steps: stepsOf(argument, cite),
    },
    rows: [...ofRows.keys()].sort((a, b) => a - b),
    assumptions: [...ofAssumptions.keys()],
  };
}

interface Cited {
  constraints: number[];
  assumptions: number[];
}

function premisesOf(formula: Formula, { constraints, assumptions }: Cited): Certificate['premises'] {
  return constraints.map((row) => premiseAt(formula, row)).concat(assumptions.map((assume) => ({ assume })));
}

/** Refutes a core afresh, and has that proof checked. False if the budget ends first. */
export function confirmCore(formula: Formula, core: Cited, question: Question): Task<boolean> {
  return confirmUnsatisfiable(cnfOfPremises(premisesOf(formula, core)), question);
}

/** For a core with no short argument, by one more search. Undefined if the budget ends first. */
export function* certifyCore(
  formula: Formula,
  core: Cited,
  question: Question,
): Task<Certificate | undefined> {
  const premises = premisesOf(formula, core);
  const refutation = yield* refuteAfresh(cnfOfPremises(premises), question);
  if (!refutation || (yield* checkRefutation(refutation, question)).status !== 'verified') return undefined;
  const drat = toText(refutation.proof.chunks.map((chunk) => dratAsText(chunk)));
  return { format: FORMAT, version: VERSION, premises, lemmas: [], steps: [{ drat }] };
}

function lemmaOf({ kind, literals, bound, when }: Recovered, stages: number[][]): Lemma {
  if (kind === 'xor') return { parity: bound, of: literals, when, stages };
  if (kind === 'atMost') return { atMost: bound, of: literals, when, stages };
  return { atMost: literals.length - bound, of: literals.map((literal) => -literal), when, stages };
}

function stepsOf({ steps, contradiction }: Argument, cite: (rule: Rule) => number): Step[] {
  return steps
    .map((step): Step =>
      step.kind === 'case'
        ? { suppose: -step.literal, steps: stepsOf(step.argument, cite) }
        : { force: step.literal, by: cite(step.rule) },
    )
    .concat(lastStepOf(contradiction, cite));
}

function lastStepOf(contradiction: Contradiction, cite: (rule: Rule) => number): Step {
  if (contradiction.kind === 'violated') return { violate: cite(contradiction.rule) };
  if (contradiction.kind === 'sum') {
    const { terms } = contradiction;
    return { add: terms.map(({ rule }) => cite(rule)), times: terms.map(({ times }) => times) };
  }
  return {
    addParities: contradiction.parts.map(([first, second]) =>
      second ? [cite(first), cite(second)] : cite(first),
    ),
  };
}
