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
/** How many rows, such as a title and a date, may stand above the header. */
const MAX_TITLE_ROWS = 10;
const OUR_COLUMNS = ['variable', 'name', 'value'];

/** Returns nothing if the text is not such a table. */
export function readCsv(text: string, collector: ModelCollector): Claim | undefined {
  const lines = text
    .slice(0, 10_000)
    .replace(PREAMBLE, '')
    .split(/[\r\n]+/, MAX_TITLE_ROWS + 1);
  const header = lines.find((line) => isHeader([...rowsOf(line, separatorOf(line))][0]));
  const hasHeader = !ROW_WITHOUT_HEADER.test(lines[0]);
  const firstLine = hasHeader ? header : lines[0];
  if (firstLine === undefined) return undefined;
  const separator = separatorOf(firstLine);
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

function separatorOf(line: string): string {
  return /[,;\t]/.exec(line)?.[0] ?? ',';
}

function isHeader(cells: string[]): boolean {
  return cells.some((cell) => /^value$/i.test(cell)) && cells.some((cell) => /^(variable|name)$/i.test(cell));
}

function readRow(variable: string, name: string, value: string, collector: ModelCollector): void {
  // A bit vector's row only repeats the values of its bits.
  const isWord = !variable && collector.vocabulary.names?.bitVectors.some((vector) => vector.name === name);
  if (isWord || value === '') return;
  if (!variable && !name) throw new UnreadableAnswer('It has a value, but no variable.');
  const number = plainNumber(variable.normalize('NFKC'));
  const literal = variableOf(/^\d+$/.test(number) ? number : variable || name, collector);
  if (TRUE.test(value)) collector.add(literal);
  else if (FALSE.test(value)) collector.add(-literal);
  else throw new UnreadableAnswer(`${quoted(value)} is neither true nor false.`);
}

/** Takes off a spreadsheet's number format: decimals, separators of thousands, or an exponent. */
function plainNumber(cell: string): string {
  if (/^\d([.,]\d+)?E\+\d+$/i.test(cell)) return String(Number(cell.replace(',', '.')));
  return cell.replace(/[.,]0{1,2}$/, '').replace(/(?<=\d)[\s.,'](?=\d{3})/g, '');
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
