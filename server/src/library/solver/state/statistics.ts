import type { Statistics } from '../../../solver/kernel/statistics';

/** These tell how things stand now. All the others are totals. */
const GAUGES: ReadonlySet<string> = new Set<keyof Statistics>([
  'learntClauses',
  'learntBytes',
  'irredundantClauses',
  'fastLbd',
  'slowLbd',
  'trailSize',
  'remainingVariables',
  'level',
  'stable',
]);

export function addCounters(present: Statistics, past: Statistics | undefined): Statistics {
  const sum = { ...present };
  for (const name of Object.keys(present) as (keyof Statistics)[])
    if (past && !GAUGES.has(name)) sum[name] += past[name];
  return sum;
}

/** Such as `c blocked restarts: 12`. */
export function statisticsLines(statistics: Statistics): string[] {
  return Object.entries(statistics).map(([name, value]) => {
    const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace('lbd', 'LBD');
    return `c ${words}: ${Number.isInteger(value) ? value : value.toFixed(3)}`;
  });
}
