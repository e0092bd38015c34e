import type { JSX } from 'preact';
import type { ChangeGroup } from '../../../server/src/protocol/repairs';
import { Button } from '../controls/button';
import { whole } from '../format';
import { act, ask } from '../host/requests';
import { useAnswer } from '../host/use-answer';
import { Phrases } from './steps';

const WORDS = {
  raise: { verb: 'Raise to', hint: 'Write this constraint with the higher bound, and solve again' },
  lower: { verb: 'Lower to', hint: 'Write this constraint with the lower bound, and solve again' },
  drop: { verb: 'Drop', hint: 'Comment this constraint out, and solve again' },
};

/** Constraints, each with a button for each change to it. `obstacle` says why none can be applied. */
export function Changes({ revision, obstacle }: { revision: number; obstacle?: string }): JSX.Element {
  const groups = useAnswer(() => ask('changeGroups', {}), revision);
  return (
    <>
      {groups?.map((group, at) => (
        <ChangeCard key={at} {...{ ...group, obstacle }} />
      ))}
    </>
  );
}

function ChangeCard({ phrases, lines, changes, obstacle }: ChangeGroup & { obstacle?: string }): JSX.Element {
  const highlight = (): void => act('highlight', { lines });
  return (
    <div
      class="card change"
      role="group"
      aria-label={phrases.map(({ text }) => text).join('')}
      onClick={highlight}
      onFocusIn={highlight}
    >
      <p>
        <Phrases phrases={phrases} />
      </p>
      <div class="choices">
        {changes.map(({ index, kind, to }) => (
          <Button
            look="secondary"
            hint={obstacle ?? WORDS[kind].hint}
            isDisabled={obstacle !== undefined}
            onClick={() => act('applyRepair', { index, isChange: true })}
          >
            {to === undefined ? WORDS[kind].verb : `${WORDS[kind].verb} ${whole(to)}`}
          </Button>
        ))}
      </div>
    </div>
  );
}
