import { writeValues } from '../../dimacs/write';
import type { Exportable } from '../../protocol/requests';
import { coreAsDimacs } from '../../reasoning/export/core';
import { modelAsCsv, modelAsJson, modelLiterals } from '../../reasoning/export/model';
import { shownVariables } from '../../reasoning/models';
import { checkRefutation } from '../../reasoning/solve-formula';
import { detectFormat } from '../../solver/proof/reading/formats';
import { rowCount } from '../../dimacs/formula';
import { dratAsText } from '../../solver/proof/writing/drat';
import { lratChunks } from '../../solver/proof/writing/lrat';
import { runTaskAsync } from '../../solver/task';
import { required } from './context';
import type { Findings } from './findings';

export type Pieces = Iterable<string | Uint8Array>;

/** What is there is settled at once, so the pieces stay good whatever the run does next. */
export async function exportFindings(
  findings: Findings,
  what: Exclude<Exportable, 'statistics'>,
): Promise<Pieces> {
  const { formula } = findings.context;
  switch (what) {
    case 'model-dimacs':
      return joined('s SATISFIABLE\n', writeValues(modelLiterals(findings.requireModels().current)));
    case 'model-json':
      return modelAsJson(formula, findings.requireModels().current);
    case 'model-csv':
      return modelAsCsv(formula, findings.requireModels().current);
    case 'model-list':
      return modelLines([...findings.requireModels().found], shownVariables(formula));
    case 'core':
      return coreAsDimacs(formula, required(findings.unsat?.cores.current, 'core'));
    case 'explanation':
      return withLineEnds(required(findings.explanations.current, 'explanation').markdown());
    default:
      return exportProof(findings, what.includes('lrat') ? 'lrat' : 'drat', what.endsWith('binary'));
  }
}

async function exportProof(findings: Findings, kind: 'drat' | 'lrat', binary: boolean): Promise<Pieces> {
  const refutation = required(findings.unsat?.refuted.refutation, 'proof');
  const { chunks } = refutation.proof;
  const { memoryMegabytes } = findings.context.question;
  required(refutation.check, 'checked proof');
  if (kind === 'drat' && refutation.conflicts !== undefined)
    return binary ? chunks : mapped(chunks, dratAsText);
  // An external solver's proof is in a form of its own choice, and comes in chunks that cut through steps.
  const given = detectFormat(chunks, rowCount(refutation.cnf));
  if (refutation.conflicts === undefined && given.kind === kind && given.binary === binary) return chunks;
  const asGiven = `The external solver wrote ${given.binary ? 'binary' : 'text'} ${given.kind.toUpperCase()}. Save the proof in that form.`;
  if (kind === 'drat') throw new Error(asGiven);
  const check = await runTaskAsync(
    checkRefutation({ ...refutation }, { keepDerivation: true, memoryMegabytes }),
  );
  if (check.status !== 'verified') throw new Error(`${check.message} Save it as DRAT.`);
  if (!check.derivation) throw new Error(asGiven);
  return lratChunks(check.derivation, binary);
}

function* joined(first: string, rest: Pieces): Pieces {
  yield first;
  yield* rest;
}

function* mapped<From, To>(items: Iterable<From>, convert: (item: From) => To): Iterable<To> {
  for (const item of items) yield convert(item);
}

function withLineEnds(lines: Iterable<string>): Pieces {
  return mapped(lines, (line) => `${line}\n`);
}

function* modelLines(models: Int8Array[], variables: Int32Array): Pieces {
  for (const model of models) yield* writeValues(modelLiterals(model, variables), Infinity);
}
