/** The rules that the user keeps fixed, so that cores and repairs are among the wishes. */
import { createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { titleOfHeading } from '../../../server/src/protocol/origin';
import type { Kept } from '../../../server/src/protocol/run';
import { Button } from '../controls/button';
import { whole } from '../format';
import { CommandButton } from '../head/run-controls';
import { act } from '../host/requests';

export const NOTHING_KEPT: Kept = { titles: [], lines: [] };
/** Set in the lists whose headings can be kept fixed. */
export const KeptSoFar = createContext<Kept | undefined>(undefined);

const MOST_CHIPS = 8;

export function KeepCommand(): JSX.Element {
  return <CommandButton name="keepFixed" icon="lock" label="Keep Headings or Selected Lines Fixed..." />;
}

export function KeepHeading({ text }: { text: string }): JSX.Element | null {
  const kept = useContext(KeptSoFar);
  const title = titleOfHeading(text);
  if (!kept) return null;
  return (
    <Button
      icon="unlock"
      label={`Keep fixed: ${title}`}
      onClick={() => act('keep', { ...kept, titles: [...kept.titles, title] })}
    />
  );
}

export function KeptChips({ kept }: { kept?: Kept }): JSX.Element | null {
  if (!kept) return null;
  const { titles, lines } = kept;
  const chips = [
    ...lines.map(([first, last], at) => ({
      text: first === last ? `line ${first + 1}` : `lines ${first + 1}–${last + 1}`,
      rest: { titles, lines: lines.toSpliced(at, 1) },
    })),
    ...titles
      .slice(0, MOST_CHIPS)
      .map((text, at) => ({ text, rest: { titles: titles.toSpliced(at, 1), lines } })),
  ].slice(0, MOST_CHIPS);
  const hidden = titles.length + lines.length - chips.length;
  return (
    <div class="toolbar">
      Kept fixed
      {chips.map(({ text, rest }) => (
        <span key={text} class="chip">
          <bdi title={text}>{text}</bdi>
          <Button icon="close" label={`Stop keeping ${text}`} onClick={() => act('keep', rest)} />
        </span>
      ))}
      {hidden > 0 && <span>and {whole(hidden)} more</span>}
      {chips.length > 1 && (
        <Button icon="clear-all" label="Keep Nothing Fixed" onClick={() => act('keep', NOTHING_KEPT)} />
      )}
    </div>
  );
}
