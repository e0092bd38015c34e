import type { Option } from '../../engine/options';

interface Common<Value> {
  /** Absent for an option that the engine does not read. */
  slot?: Option;
  default: Value;
  help: string;
}

export interface SwitchOption extends Common<boolean> {
  type: 'boolean';
}

export interface NumberOption extends Common<number> {
  type: 'integer' | 'number';
  minimum: number;
  maximum: number;
}

export interface ChoiceOption<Choice extends string = string> extends Common<Choice> {
  type: 'choice';
  choices: readonly Choice[];
}

export type OptionDefinition = SwitchOption | NumberOption | ChoiceOption;

type Range = [minimum: number, maximum: number];

export function flag(slot: Option | undefined, initial: boolean, help: string): SwitchOption {
  return { type: 'boolean', slot, default: initial, help };
}

export function integer(
  slot: Option,
  initial: number,
  [minimum, maximum]: Range,
  help: string,
): NumberOption {
  return { type: 'integer', slot, default: initial, minimum, maximum, help };
}

export function real(slot: Option, initial: number, range: Range, help: string): NumberOption {
  return { ...integer(slot, initial, range, help), type: 'number' };
}

export function choice<const Choice extends string>(
  slot: Option,
  initial: NoInfer<Choice>,
  choices: readonly Choice[],
  help: string,
): ChoiceOption<Choice> {
  return { type: 'choice', slot, default: initial, choices, help };
}
