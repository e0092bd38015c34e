/** Where in the generator a formula's constraints were made, by the origins in their headings. */
import { readOrigin, writeOrigin, type Origin, type OriginInHeading } from '../../protocol/origin';
import { firstWhere } from '../first-where';
import type { Formula } from '../formula';

export { readOrigin, writeOrigin };

/** Where a constraint was made, by the heading above it. */
export function originOf({ headings }: Formula, constraint: number): OriginInHeading | undefined {
  const heading =
    headings[firstWhere(headings.length, (at) => headings[at].firstConstraint > constraint) - 1];
  return heading && readOrigin(heading.text);
}

export interface OriginOfConstraints extends Origin {
  /** What its headings say, each once. */
  titles: string[];
  /** The constraints that came from it, in the order given. */
  constraints: number[];
}

/** The places that these constraints came from, each once, in the order of their first constraints. */
export function originsOf({ headings }: Formula, constraints: Iterable<number>): OriginOfConstraints[] {
  const byPlace = new Map<string, Origin & { titles: Set<string>; constraints: number[] }>();
  const byHeading = new Map<number, number[] | undefined>([[-1, undefined]]);
  const listOf = (heading: number): number[] | undefined => {
    const origin = readOrigin(headings[heading].text);
    if (!origin) return undefined;
    const { file, line, column, title } = origin;
    const place = byPlace.get(writeOrigin(origin)) ?? {
      file,
      line,
      column,
      titles: new Set(),
      constraints: [],
    };
    byPlace.set(writeOrigin(origin), place);
    if (title) place.titles.add(title);
    return place.constraints;
  };
  for (const constraint of constraints) {
    const heading = firstWhere(headings.length, (at) => headings[at].firstConstraint > constraint) - 1;
    if (!byHeading.has(heading)) byHeading.set(heading, listOf(heading));
    byHeading.get(heading)?.push(constraint);
  }
  return Array.from(byPlace.values(), (place) => ({ ...place, titles: [...place.titles] }));
}
