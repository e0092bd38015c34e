import type { Names } from '../formula';

const indexes = new WeakMap<Names, Map<string, number[]>>();

/** The variables that carry a name: none, one, or several, since names may repeat. */
export function variablesNamed(names: Names, name: string): readonly number[] {
  let index = indexes.get(names);
  if (!index) indexes.set(names, (index = indexByName(names)));
  return index.get(name) ?? [];
}

function indexByName(names: Names): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const [variable, name] of names.byVariable) {
    const variables = index.get(name);
    if (variables) variables.push(variable);
    else index.set(name, [variable]);
  }
  return index;
}

export function noNames(): Names {
  return { byVariable: new Map(), lines: new Map(), bitVectors: [] };
}
