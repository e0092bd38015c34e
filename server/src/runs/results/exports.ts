import { writeValues } from '../../dimacs/write';
import type { Exportable } from '../../protocol/requests';
import { MARKDOWN } from '../../reasoning/explaining/outline';
import { coreAsDimacs } from '../../reasoning/export/core';
import { modelAsCsv, modelAsJson, modelLiterals } from '../../reasoning/export/model';
import { shownVariables } from '../../reasoning/models/lister';
import { leadOf } from '../../reasoning/suspects/telling';
import { required } from './context';
import type { Findings } from './findings';
import { exportProof } from './unsat/proof-export';

export type Pieces = Iterable<string | Uint8Array>;

/** Takes the result as it is now, so that what the run does during a long save can't change it. */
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
      return coreAsDimacs(formula, required(await findings.unsat?.cores.whenFound(), 'core'));
    case 'explanation':
      return withLineEnds([
        ...leadOf(findings.suspects.found, MARKDOWN),
        ...required(findings.explanations.reason, 'explanation').markdown(),
      ]);
    case 'steps':
      return withLineEnds(required(findings.explanations.steps, 'step yet').markdown());
    case 'certificate':
      return findings.explanations.certificate();
    default:
      return exportProof(findings.context, {
        kind: what.includes('lrat') ? 'lrat' : 'drat',
        binary: what.endsWith('binary'),
      });
  }
}

function* joined(first: string, rest: Pieces): Pieces {
  yield first;
  yield* rest;
}

function* withLineEnds(lines: Iterable<string>): Pieces {
  for (const line of lines) yield `${line}\n`;
}

function* modelLines(models: Int8Array[], variables: Int32Array): Pieces {
  for (const model of models) yield* writeValues(modelLiterals(model, variables), Infinity);
}
