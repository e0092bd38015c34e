/** A model as a table: the panel's CSV, also after a spreadsheet has sorted, translated and saved it again. */
import { quoted } from '../text';
import { variableOf } from './json';
import { UnreadableAnswer, type Claim, type ModelCollector } from './models';

/** A spreadsheet takes true and false for its own values, and writes them back in its user's language. */
const TRUE =
  /^(true|1|wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sann|sand|tosi|prawda|pravda|igaz|doğru|истина)$/i;
const FALSE =
  /^(false|0|falsch|faux|falso|onwaar|falskt|usann|falsk|epätosi|fałsz|nepravda|hamis|yanl[ıi]ş|ложь)$/i;
/** Blank rows, and Excel's line that names the separator. */
const PREAMBLE = /^(?:[\s,;]|"?sep=.*)*/i;
const ROW_WITHOUT_HEADER = /^"?\d+"?([,;\t])(?:"(?:[^"]|"")*"|[^,;\t=:]*)\1"?(true|false)"?$/i;
const OUR_COLUMNS = ['variable', 'name', 'value'];

/** Returns nothing if the text is not such a table. */
export function readCsv(text: string, collector: ModelCollector): Claim | undefined {
  const start = text.slice(0, 10_000).replace(PREAMBLE, '');
  const firstLine = start.split(/[\r\n]/, 1)[0];
  const separator = /[,;\t]/.exec(firstLine)?.[0];
  if (!separator) return undefined;
  const [header] = rowsOf(firstLine, separator);
  const hasHeader = isHeader(header);
  if (!hasHeader && !ROW_WITHOUT_HEADER.test(firstLine)) return undefined;
  let columns = hasHeader ? undefined : OUR_COLUMNS;
  let rowNumber = 0;
  for (const cells of rowsOf(text, separator)) {
    collector.place = `Row ${++rowNumber}`;
    if (isHeader(cells)) {
      collector.closeModel();
      columns = cells.map((cell) => cell.toLowerCase());
    } else if (columns) {
      const titles = columns;
      const [variable, name, value] = OUR_COLUMNS.map((title) => cells[titles.indexOf(title)] ?? '');
      readRow(variable, name.replace(/^'(?=\s*[=+\-@＝＋－＠])/, ''), value, collector);
    }
  }
  return {};
}

function isHeader(cells: string[]): boolean {
  return cells.some((cell) => /^value$/i.test(cell)) && cells.some((cell) => /^(variable|name)$/i.test(cell));
}

function readRow(variable: string, name: string, value: string, collector: ModelCollector): void {
  // A bit vector's row only repeats the values of its bits.
  const isWord = !variable && collector.vocabulary.names?.bitVectors.some((vector) => vector.name === name);
  if (isWord || value === '') return;
  if (!variable && !name) throw new UnreadableAnswer('It has a value, but no variable.');
  const number = variable.replace(/[.,]0{1,2}$/, '').replace(/(?<=\d)[\s.,'](?=\d{3})/g, '');
  const literal = variableOf(/^\d+$/.test(number) ? number : variable || name, collector);
  if (TRUE.test(value)) collector.add(literal);
  else if (FALSE.test(value)) collector.add(-literal);
  else throw new UnreadableAnswer(`${quoted(value)} is neither true nor false.`);
}

function* rowsOf(text: string, separator: string): Generator<string[]> {
  const cell = new RegExp(
    `(?:"([^"]*(?:""[^"]*)*)"|([^${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`,
    'gy',
  );
  let cells: string[] = [];
  for (const [, inQuotes, bare, end] of text.matchAll(cell)) {
    cells.push((inQuotes?.replaceAll('""', '"') ?? bare).trim());
    if (end === separator) continue;
    yield cells;
    cells = [];
  }
}
