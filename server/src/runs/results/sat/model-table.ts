import type { Formula } from '../../../dimacs/formula';
import type { BitVectorRow, ModelFilter, ModelRow, Page, PageRange } from '../../../protocol/pages';
import { wordValue } from '../../../reasoning/export/model';
import type { Model } from '../../../reasoning/question';
import type { Counts } from './counts';
import type { Essentials } from './essentials';
import { pageOf } from '../rows';

export interface TableSource {
  model?: Model;
  counts?: Counts;
  essentials: Essentials;
  pins: readonly number[];
}

/** The rows of the Model view. The last filter's matches are kept, so that scrolling costs nothing. */
export class ModelTable {
  private matches?: { key: string; model?: Model; variables: Int32Array };

  constructor(private readonly formula: Formula) {}

  page(request: PageRange & ModelFilter, source: TableSource): Page<ModelRow> {
    const { model, essentials } = source;
    const pins = new Map(source.pins.map((literal) => [Math.abs(literal), literal > 0]));
    const variables = this.matching(request, source);
    return pageOf(variables?.length ?? this.formula.variableCount, request, (index) => {
      const variable = variables?.[index] ?? index + 1;
      return {
        variable,
        name: this.formula.names.byVariable.get(variable),
        value: model && model[variable] > 0,
        pinned: pins.get(variable),
        isForced: essentials.backbone?.has(variable),
        isInImplicant: essentials.implicant?.has(variable),
        share: source.counts?.shareOf(variable),
      };
    });
  }

  bitVectorPage(request: PageRange & { text?: string }, model: Model): Page<BitVectorRow> {
    const wanted = request.text?.trim().toLowerCase() ?? '';
    const vectors = this.formula.names.bitVectors.filter(({ name }) => name.toLowerCase().includes(wanted));
    return pageOf(vectors.length, request, (index) => {
      const { name, bits } = vectors[index];
      const { unsigned, signed } = wordValue(vectors[index], model);
      return { name, width: bits.length, unsigned: `${unsigned}`, signed: `${signed}` };
    });
  }

  /** Undefined when all match. */
  private matching(
    { text = '', only }: ModelFilter,
    { model, essentials }: TableSource,
  ): Int32Array | undefined {
    const wanted = text.trim().toLowerCase();
    if (!wanted && !only) return undefined;
    const set = only === 'backbone' || only === 'implicant' ? essentials[only] : undefined;
    const key = `${only} ${set?.revision} ${wanted}`;
    if (this.matches?.key === key && this.matches.model === model) return this.matches.variables;
    const candidates = wanted
      ? this.named(wanted)
      : new Int32Array(this.formula.variableCount).map((_, index) => index + 1);
    const variables = candidates.filter(
      (variable) => !only || (only === 'true' ? model?.[variable] === 1 : set?.has(variable)),
    );
    this.matches = { key, model, variables };
    return variables;
  }

  private named(wanted: string): Int32Array {
    const number = /^\d+$/.test(wanted) ? Number(wanted) : 0;
    const variables = [number];
    this.formula.names.byVariable.forEach((name, variable) => {
      if (variable !== number && name.toLowerCase().includes(wanted)) variables.push(variable);
    });
    return Int32Array.from(
      variables.filter((variable) => variable > 0 && variable <= this.formula.variableCount),
    ).sort();
  }
}
