/** The language server's work after a keystroke, on generated files. It needs nothing from the corpus. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Range } from 'vscode-languageserver-types';
import { diagnose } from '../../../server/src/language/diagnostics';
import { ParsedDocument } from '../../../server/src/language/document';
import { complete } from '../../../server/src/language/views/completion';
import { hover, prepareHover } from '../../../server/src/language/views/hover';
import { inlayHints } from '../../../server/src/language/views/inlay-hints';
import { highlights } from '../../../server/src/language/views/references';

const EDITS = 9;
const NAMES = 10_000;
const CLAUSES_PER_HEADING = 1000;

export async function run(): Promise<void> {
  const columns: Record<string, Record<string, string>> = {};
  for (const clauses of [100_000, 1_000_000]) {
    const source = TextDocument.create('file:///bench.cnf', 'dimacs', 0, generate(clauses));
    const size = `${clauses.toLocaleString('en')} clauses, ${(source.getText().length / 1e6).toFixed(1)} MB`;
    for (const [step, times] of await measure(source)) {
      const sorted = times.toSorted((one, other) => one - other);
      (columns[step] ??= {})[size] = `${sorted[EDITS >> 1].toFixed(1)} (${sorted[EDITS - 1].toFixed(1)})`;
    }
  }
  console.log(`Milliseconds: the median (and the slowest) of ${EDITS} edits`);
  console.table(columns);
}

async function measure(source: TextDocument): Promise<Map<string, number[]>> {
  const times = new Map<string, number[]>();
  const time = async (step: string, work: () => unknown): Promise<void> => {
    const start = performance.now();
    JSON.stringify(await work());
    times.set(step, [...(times.get(step) ?? []), performance.now() - start]);
  };
  let document = new ParsedDocument(source);
  prepareHover(document);
  const { constraintCount, positions } = document.formula;
  for (let edit = 1; edit <= EDITS; edit++) {
    const line = positions.startLines[Math.floor((constraintCount * edit) / (EDITS + 1))];
    const position = { line, character: 1 };
    await time('edit to diagnostics', () => {
      TextDocument.update(source, [{ range: Range.create(line, 0, line, 0), text: `${edit} ` }], edit);
      return diagnose((document = new ParsedDocument(source)));
    });
    await time('then, tables for hover', () => prepareHover(document));
    await time('hover', () => hover(document, position));
    await time('inlay hints, 100 lines', () => inlayHints(document, Range.create(line, 0, line + 100, 0)));
    await time('highlights', () => highlights(document, position));
    await time('completion', () => complete(document, { line, character: 0 }, true));
  }
  return times;
}

/** Random 3-SAT with four clauses a variable, names and headings. */
function generate(clauses: number): string {
  const variables = clauses / 4;
  let state = 1;
  const random = (bound: number): number => (state = (state * 48271) % 2147483647) % bound;
  const literal = (): number => (1 + random(variables)) * (random(2) ? 1 : -1);
  const lines = Array.from({ length: NAMES }, (_, index) => `c ${index + 1} feature_${index + 1}`);
  lines.push(`p cnf ${variables} ${clauses}`);
  for (let index = 0; index < clauses; index++) {
    if (index % CLAUSES_PER_HEADING === 0) lines.push('c More rules follow');
    lines.push(`${literal()} ${literal()} ${literal()} 0`);
  }
  return `${lines.join('\n')}\n`;
}
