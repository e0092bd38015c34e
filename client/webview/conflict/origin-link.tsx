/** The origin in a heading, as a link to the generator's line. It stays text unless it names a workspace file. */
import type { JSX } from 'preact';
import { readOrigin, writeOrigin, type Origin } from '../../../server/src/protocol/origin';
import { Button } from '../controls/button';
import { act, ask } from '../host/requests';
import { useAnswer } from '../host/use-answer';

/** The last answer for each path, so that a row that scrolls into view is a link at once. */
const inWorkspace = new Map<string, boolean>();

export function HeadingText({ text }: { text: string }): JSX.Element {
  const origin = readOrigin(text);
  if (!origin) return <>{text}</>;
  return (
    <>
      {origin.title}{' '}
      <span class="origin">
        <OriginLink origin={origin} />
      </span>
    </>
  );
}

export function OriginLink({ origin: { file, line, column } }: { origin: Origin }): JSX.Element {
  const text = writeOrigin({ file, line });
  useAnswer(async () => [inWorkspace.set(file, await ask('isInWorkspace', { file }))], file);
  if (!inWorkspace.get(file)) return <>{text}</>;
  return (
    <Button
      look="link"
      hint={`Go to line ${line} of ${file}`}
      onClick={() => act('revealOrigin', { file, line, column })}
    >
      {text}
    </Button>
  );
}
