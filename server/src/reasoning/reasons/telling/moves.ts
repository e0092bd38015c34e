/** Takes the helper variables out of an argument's steps. A move goes from the user's variables to the user's. */
import type { Formula } from '../../../dimacs/formula';
import { runTask } from '../../../solver/task';
import { findBlocks } from '../../../structure/blocks/helpers';
import { assertionsOf, gateOutputs, LARGEST_GATE_BLOCK, type Assertion } from '../../../structure/gates';
import {
  literalsOfRule,
  rowsOf,
  rulesOfContradiction,
  type Argument,
  type Forcing,
  type Rule,
} from '../argument';

/** Beyond this, a file without names is not searched for gates. */
const MOST_CLAUSES_FOR_GATES = 200_000;

export interface Move {
  /** What it shows. Empty for a contradiction. */
  literals: number[];
  premises: number[];
  /** Absent if it goes through helpers. */
  rule?: Rule;
  rows: number[];
  /** What the gates that it goes through say, where that is short enough. */
  assertions: Assertion[];
}

export class Gates {
  private readonly isHelper: Uint8Array;
  private readonly steps = new Map<number, Forcing>();
  private blockOfRow?: (number[] | undefined)[];
  private readonly known = new Map<readonly number[], Assertion[]>();

  constructor(
    private readonly formula: Formula,
    argument: Argument,
    isHelper: Uint8Array,
  ) {
    const isUnnamed =
      formula.names.byVariable.size === 0 && formula.constraintCount <= MOST_CLAUSES_FOR_GATES;
    this.isHelper = isUnnamed ? gateOutputs(formula) : isHelper.slice();
    this.spare(argument, isUnnamed);
  }

  hides(literal: number): boolean {
    return this.isHelper[Math.abs(literal)] === 1;
  }

  /** Steps must come in the argument's order. Undefined for a step that only sets a helper. */
  moveOf(step: Forcing): Move | undefined {
    if (!this.hides(step.literal)) return this.moveTo([step.literal], step.premises, step.rule);
    this.steps.set(step.literal, step);
    return undefined;
  }

  moveTo(literals: number[], premises: readonly number[], rule?: Rule): Move {
    const reached = new Set(premises);
    const rules = rule ? [rule] : [];
    for (const literal of reached) {
      const step = this.hides(literal) ? this.steps.get(literal) : undefined;
      if (step) rules.push(step.rule);
      for (const premise of step?.premises ?? []) reached.add(premise);
    }
    const own = [...reached].filter((literal) => !this.hides(literal));
    const rows = rowsOf(rules);
    if (
      rule &&
      rules.length === 1 &&
      !literalsOfRule(this.formula, rule).some((literal) => this.hides(literal))
    )
      return { literals, premises: own, rule, rows, assertions: [] };
    const assertions = this.assertionsIn(rows);
    const told = new Set(assertions.flatMap((assertion) => assertion.rows));
    if (!rows.every((row) => told.has(row))) return { literals, premises: own, rows, assertions: [] };
    return { literals, premises: own, rows: [...told].sort((a, b) => a - b), assertions };
  }

  private assertionsIn(rows: number[]): Assertion[] {
    const { formula, isHelper } = this;
    if (!this.blockOfRow) {
      this.blockOfRow = new Array<number[]>(formula.constraintCount);
      for (const block of runTask(findBlocks(formula, isHelper)))
        if (block.rows.length <= LARGEST_GATE_BLOCK)
          for (const row of block.rows) this.blockOfRow[row] = block.rows;
    }
    const block = this.blockOfRow[rows[0]] ?? rows;
    if (block.length > LARGEST_GATE_BLOCK) return [];
    const assertions = this.known.get(block) ?? assertionsOf(formula, block, isHelper);
    this.known.set(block, assertions);
    return assertions.filter(({ root }) => rows.includes(root));
  }

  /** A gate's output that is only guessed to be a helper is none if the argument has more to say about it. */
  private spare({ steps, contradiction }: Argument, isGuessed: boolean): void {
    if (!isGuessed) return;
    const keep = (literals: readonly number[]): void => {
      for (const literal of literals) this.isHelper[Math.abs(literal)] = 0;
    };
    const rules = rulesOfContradiction(contradiction);
    for (const step of steps) {
      if (step.kind === 'forcing') rules.push(step.rule);
      else {
        keep([step.literal]);
        this.spare(step.argument, isGuessed);
      }
    }
    if (contradiction.kind !== 'violated') keep(contradiction.premises);
    for (const rule of rules) if (rule.kind !== 'line') keep(literalsOfRule(this.formula, rule));
  }
}
