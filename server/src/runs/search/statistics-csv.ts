import type { Configuration, Sample, SearchHistory } from '../../protocol/search';
import { csvText } from '../../reasoning/export/model';

const COLUMNS: (keyof Sample)[] = [
  'seconds',
  'conflicts',
  'decisions',
  'propagations',
  'restarts',
  'fastLbd',
  'slowLbd',
  'learntClauses',
  'trailSize',
  'remainingVariables',
];

/** A row a sample. The last column has the changes that the user made since the row before. */
export function* searchAsCsv({ samples, marks }: SearchHistory): Iterable<string> {
  yield `${COLUMNS.join(',')},changes\r\n`;
  let since = -Infinity;
  for (const sample of samples) {
    const changes = marks.filter(({ seconds }) => seconds > since && seconds <= sample.seconds);
    yield `${cellsOf(sample)},${csvText(changes.map(({ label }) => label).join('; '))}\r\n`;
    since = sample.seconds;
  }
}

export function* comparisonAsCsv(configurations: Configuration[], histories: Sample[][]): Iterable<string> {
  yield `configuration,${COLUMNS.join(',')}\r\n`;
  for (const [index, samples] of histories.entries()) {
    for (const sample of samples) yield `${csvText(configurations[index].label)},${cellsOf(sample)}\r\n`;
  }
}

function cellsOf(sample: Sample): string {
  return COLUMNS.map((column) => Number(sample[column].toFixed(4))).join(',');
}
