/** A whole grid as one picture, for those that are too large to see as cells. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { GridChoice } from '../../../../server/src/protocol/grid';
import { whole } from '../../format';
import { ask } from '../../host/requests';
import { useAnswer } from '../../host/use-answer';
import type { Position } from './rows';

interface PictureProps {
  label: string;
  choice: GridChoice;
  revision: string;
  onPick(position: Position): void;
}

export function Picture({ label, choice, revision, onPick }: PictureProps): JSX.Element | null {
  const picture = useAnswer(() => ask('gridPicture', choice), revision);
  const dots = useRef<HTMLDivElement>(null);
  // The shades mask a theme colour, so the picture follows a change of theme by itself.
  useLayoutEffect(() => {
    if (!picture || !dots.current) return;
    const { width, height, shades } = picture;
    const image = new ImageData(width, height);
    shades.forEach((shade, at) => (image.data[4 * at + 3] = shade));
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    canvas.getContext('2d')?.putImageData(image, 0, 0);
    dots.current.style.setProperty('--dots', `url(${canvas.toDataURL()})`);
  }, [picture]);
  if (!picture) return null;
  const { rowCount, columnCount } = picture;
  const pick = ({ offsetX, offsetY }: MouseEvent): void => {
    const { clientWidth = 1, clientHeight = 1 } = dots.current ?? {};
    onPick({
      row: Math.floor((offsetY / clientHeight) * rowCount),
      column: Math.floor((offsetX / clientWidth) * columnCount),
    });
  };
  const size = `${whole(rowCount)} × ${whole(columnCount)}`;
  return (
    <>
      <div class="picture" style={{ '--aspect': Math.max(1 / 16, Math.min(16, columnCount / rowCount)) }}>
        <div ref={dots} role="img" aria-label={`${label}: ${size} cells`} onClick={pick} />
      </div>
      <p class="note">{size} cells. Click to go to one.</p>
    </>
  );
}
