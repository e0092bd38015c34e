/** The origin in a heading, as a link to the generator's line. It stays text unless it names a workspace file. */
import type { JSX } from 'preact';
import { readOrigin, writeOrigin, type Origin } from '../../../server/src/protocol/origin';
import { Button } from '../controls/button';
import { act, ask } from '../host/requests';
import { useAnswer } from '../host/use-answer';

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
  const linked = useAnswer(async () => ((await ask('isInWorkspace', { file })) ? file : undefined), file);
  if (linked !== file) return <>{text}</>;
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
