import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ExplanationSummary } from '../../../server/src/protocol/run';
import { Button } from '../controls/button';
import { act, ask } from '../host/requests';
import { useRedraw } from '../list/use-paged-rows';
import { Cell, VirtualList } from '../list/virtual-list';
import { LineLink } from './constraint-list';
import { StepTree, type FetchSteps, type Step } from './step-tree';

/** An explanation of this many steps is read whole, so its cases start open. */
const MOST_STEPS_UNFOLDED = 40;
/** Deeper cases are indented no further, which leaves room for their words. */
const DEEPEST_INDENT = 10;

const fetch: FetchSteps = (range) => ask('explanationPage', range);

export function Steps({ explanation }: { explanation: ExplanationSummary }): JSX.Element {
  const onChange = useRedraw();
  const startsOpen = explanation.stepCount <= MOST_STEPS_UNFOLDED;
  const tree = useMemo(() => new StepTree({ fetch, onChange, startsOpen }, explanation.size), []);
  return (
    <VirtualList
      label="Steps"
      layout="steps"
      rows={tree}
      cells={(step) => <StepCell step={step} />}
      nesting={({ depth, childCount, isOpen }) => ({
        'aria-level': depth + 1,
        'aria-expanded': childCount > 0 ? isOpen : undefined,
      })}
      onSelect={({ lines }) => act('highlight', { lines })}
      onOpen={(step) => step.toggle()}
      onKey={(step, key) => key === (step.isOpen ? 'ArrowLeft' : 'ArrowRight') && step.toggle()}
    />
  );
}

function StepCell({ step: { depth, childCount, isOpen, toggle, phrases } }: { step: Step }): JSX.Element {
  return (
    <Cell kind="step">
      <span class="indent" style={{ '--depth': Math.min(depth, DEEPEST_INDENT) }} />
      {childCount > 0 ? (
        <Button
          icon={isOpen ? 'chevron-down' : 'chevron-right'}
          label={isOpen ? 'Fold' : 'Unfold'}
          onClick={toggle}
        />
      ) : (
        <span class="bullet" />
      )}
      <p class="wrapped">
        {phrases.map(({ text, line }) =>
          line === undefined ? text : <LineLink line={line}>{text}</LineLink>,
        )}
      </p>
    </Cell>
  );
}
