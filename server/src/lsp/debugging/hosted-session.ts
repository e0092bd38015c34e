import { Range } from 'vscode-languageserver-types';
import type { DebugWorkerRequests } from '../../runs/debugging/handlers';
import type { ParsedDocument } from '../../language/document';
import { literalsOfConstraint } from '../../language/source/mentions';
import { constraintsIn } from '../../language/source/positions';
import type {
  BreakpointRequest,
  BreakpointStatus,
  BreakTarget,
  DebugRequests,
  LiteralMark,
  SearchSettings,
} from '../../protocol/debugging';
import type { Ask, ParamsOf } from '../../protocol/requests';

/** More than a screen holds. It bounds the work when the whole formula stands on one line. */
const MAX_MARKS = 3000;

/** The server's end of a debug session. It turns lines and columns into constraints, and passes the rest on. */
export class HostedSession {
  constructor(
    private readonly document: ParsedDocument,
    private readonly askWorker: Ask<DebugWorkerRequests>,
  ) {}

  async begin(settings: SearchSettings): Promise<void> {
    const { formula, refusal, header } = this.document.parsed;
    if (refusal) throw new Error(refusal.message);
    if (formula.clauseWeights)
      throw new Error(
        'The debugger steps through one SAT search, and this is a MaxSAT problem. Use DIMACS: Solve.',
      );
    await this.askWorker('begin', { formula, headerLine: header?.range.start.line ?? 0, settings });
  }

  readonly ask: Ask<DebugRequests> = (method, params) => {
    if (method === 'marks') return this.marks(params as never) as Promise<never>;
    if (method === 'setLineBreakpoints') return this.setLineBreakpoints(params as never) as Promise<never>;
    return this.askWorker(method as keyof DebugWorkerRequests, params as never) as Promise<never>;
  };

  private async setLineBreakpoints(
    params: ParamsOf<DebugRequests['setLineBreakpoints']>,
  ): Promise<BreakpointStatus[]> {
    const places = params.requests.map(({ target }) => this.placeOf(target));
    const requests = params.requests.flatMap((request, index): BreakpointRequest[] =>
      places[index] ? [{ ...request, target: places[index].target }] : [],
    );
    const statuses = (await this.askWorker('setBreakpoints', { group: 'lines', requests })).values();
    return places.map((place) =>
      place
        ? { ...(statuses.next().value as BreakpointStatus), line: place.line }
        : { verified: false, message: 'There is no clause on this line or below it.' },
    );
  }

  /** A name's comment stands for its variable. Any other line without a clause stands for the next that has one. */
  private placeOf(wanted: number): { line: number; target: BreakTarget } | undefined {
    const { formula, nameComments } = this.document.parsed;
    const { first, end } = constraintsIn(formula, rangeOfLines(wanted, wanted));
    if (first < end) return { line: wanted, target: { kind: 'constraints', first, end } };
    const comment = nameComments.find(({ line }) => line === wanted);
    if (comment) return { line: wanted, target: { kind: 'variable', text: String(comment.variable) } };
    return first < formula.constraintCount ? this.placeOf(formula.positions.startLines[first]) : undefined;
  }

  private async marks({ fromLine, toLine }: ParamsOf<DebugRequests['marks']>): Promise<LiteralMark[]> {
    const { first, end: last } = constraintsIn(this.document.formula, rangeOfLines(fromLine, toLine));
    const end = Math.min(last, first + MAX_MARKS);
    const { values, watched } = await this.askWorker('constraintStates', { first, end });
    const marks: LiteralMark[] = [];
    for (let index = first; index < end; index++) {
      for (const { literal, range } of literalsOfConstraint(this.document, index)) {
        if (marks.length === MAX_MARKS) return marks;
        marks.push({
          span: [range.start.line, range.start.character, range.end.line, range.end.character],
          literal,
          value: values.get(literal) ?? 0,
          isWatched: watched.get(index)?.includes(literal) ?? false,
        });
      }
    }
    return marks;
  }
}

function rangeOfLines(first: number, last: number): Range {
  return Range.create(first, 0, last, 2 ** 31 - 1);
}
