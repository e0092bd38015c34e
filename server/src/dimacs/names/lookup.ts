import type { Names } from '../formula';

/** Nearly every name has one variable, and an array for each of millions would cost more than the solve. */
type Index = Map<string, number | number[]>;

const indexes = new WeakMap<Names, Index>();

/** The variables that carry a name: none, one, or several, since names may repeat. */
export function variablesNamed(names: Names, name: string): readonly number[] {
  let index = indexes.get(names);
  if (!index) indexes.set(names, (index = indexByName(names)));
  const found = index.get(name) ?? [];
  return typeof found === 'number' ? [found] : found;
}

function indexByName(names: Names): Index {
  const index: Index = new Map();
  for (const [variable, name] of names.byVariable) {
    const earlier = index.get(name);
    if (Array.isArray(earlier)) earlier.push(variable);
    else index.set(name, earlier === undefined ? variable : [earlier, variable]);
  }
  return index;
}

export function noNames(): Names {
  return { byVariable: new Map(), lines: new Map(), bitVectors: [] };
}

/** Names on their way to a worker, without their lines. One text is far quicker to copy than a large map. */
export interface PackedNames extends Pick<Names, 'bitVectors' | 'aliases'> {
  variables: Int32Array;
  /** A name a line. */
  text: string;
}

export function packNames({ byVariable, bitVectors, aliases }: Names): PackedNames {
  const variables = new Int32Array([...byVariable.keys()]);
  return { variables, text: [...byVariable.values()].join('\n'), bitVectors, aliases };
}

export function unpackNames({ variables, text, ...rest }: PackedNames): Names {
  const names = { ...noNames(), ...rest };
  const lines = text.split('\n');
  variables.forEach((variable, index) => names.byVariable.set(variable, lines[index]));
  return names;
}
