import type { JSX } from 'preact';
import type { ExplanationSummary } from '../../../server/src/protocol/run';
import { Bars } from '../controls/bars';
import { variableName, whole } from '../format';
import { LineLink } from './constraint-list';

/** What carries the conflict of a long explanation. */
export function Overview(props: { overview: NonNullable<ExplanationSummary['overview']> }): JSX.Element {
  const { headings, variables } = props.overview;
  return (
    <div class="scrolling grid" tabIndex={0}>
      {headings.length > 0 && (
        <Bars
          title="The headings that carry the conflict"
          format={whole}
          bars={headings.map(({ text, line, count }) => ({
            label: <LineLink line={line}>{text}</LineLink>,
            hint: text,
            value: count,
          }))}
        />
      )}
      <Bars
        title="The variables that carry the conflict"
        format={whole}
        bars={variables.map((each) => ({
          label: variableName(each),
          hint: variableName(each),
          value: each.count,
        }))}
      />
    </div>
  );
}
