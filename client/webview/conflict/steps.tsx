import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { readOrigin } from '../../../server/src/protocol/origin';
import type { Phrase } from '../../../server/src/protocol/pages';
import type { ExplanationSummary } from '../../../server/src/protocol/run';
import { Button } from '../controls/button';
import { Logic } from '../controls/logic';
import { act, ask } from '../host/requests';
import { useRedraw } from '../list/use-paged-rows';
import { Cell, VirtualList } from '../list/virtual-list';
import { LineLink } from './constraint-list';
import { OriginLink } from './origin-link';
import { StepTree, type FetchSteps, type Step } from './step-tree';

/** An explanation of this many steps is read whole, so its cases start open. */
const MOST_STEPS_UNFOLDED = 40;
/** Deeper cases are indented no further, which leaves room for their words. */
const DEEPEST_INDENT = 10;

export function Steps({
  explanation: { size, stepCount },
}: {
  explanation: ExplanationSummary;
}): JSX.Element {
  const fetch: FetchSteps = (range) => ask('explanationPage', range);
  return <SentenceTree label="Steps" {...{ size, fetch }} startsOpen={stepCount <= MOST_STEPS_UNFOLDED} />;
}

interface TreeProps {
  label: string;
  size: number;
  fetch: FetchSteps;
  startsOpen?: boolean;
}

/** Sentences that open into others. Selecting one marks its lines in the editor. */
export function SentenceTree({ label, size, fetch, startsOpen = false }: TreeProps): JSX.Element {
  const onChange = useRedraw();
  const tree = useMemo(() => new StepTree({ fetch, onChange, startsOpen }, size), []);
  return (
    <VirtualList
      label={label}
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

function StepCell({ step }: { step: Step }): JSX.Element {
  const { depth, childCount, isOpen, toggle, phrases, logic } = step;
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
        <Phrases phrases={phrases} />
        {logic !== undefined && (
          <>
            : <Logic text={logic} />
          </>
        )}
      </p>
    </Cell>
  );
}

/** A link is a button, beside which a line may break. So it takes the brackets and stops around it along. */
export function Phrases({ phrases }: { phrases: Phrase[] }): JSX.Element {
  const isLink = (at: number): boolean => phrases[at]?.line !== undefined;
  const opening = (at: number): string =>
    isLink(at) && !isLink(at - 1) && phrases[at - 1]?.text.endsWith('(') ? '(' : '';
  const closing = (at: number): string =>
    (isLink(at) && !isLink(at + 1) && /^[),.]+/.exec(phrases[at + 1]?.text ?? '')?.[0]) || '';
  return (
    <>
      {phrases.map((phrase, at) =>
        isLink(at) ? (
          <span class="citation">
            {opening(at)}
            <PhraseText phrase={phrase} />
            {closing(at)}
          </span>
        ) : (
          phrase.text.slice(closing(at - 1).length, phrase.text.length - opening(at + 1).length)
        ),
      )}
    </>
  );
}

function PhraseText({ phrase: { text, line, isOrigin } }: { phrase: Phrase }): JSX.Element {
  const origin = isOrigin ? readOrigin(text) : undefined;
  if (origin) return <OriginLink origin={origin} />;
  return line === undefined ? <>{text}</> : <LineLink line={line}>{text}</LineLink>;
}
