import type { JSX } from 'preact';
import { Logic } from '../controls/logic';
import { compact, counted } from '../format';
import { ask } from '../host/requests';
import { useAnswer } from '../host/use-answer';

export function LearntClauses({ revision }: { revision: number }): JSX.Element | null {
  const learnt = useAnswer(() => ask('learntClauses', {}), revision);
  if (!learnt) return null;
  if (learnt.best.length === 0) return <p class="note">The search keeps no learnt clause.</p>;
  return (
    <div class="scrolling learnt" tabIndex={0}>
      <Histogram counts={learnt.histogram} />
      <h2>The best learnt clauses</h2>
      <table>
        <thead>
          <tr>
            <th class="figure">LBD</th>
            <th class="figure">Size</th>
            <th>Clause</th>
          </tr>
        </thead>
        <tbody>
          {learnt.best.map(({ lbd, size, text }) => (
            <tr>
              <td class="figure">{lbd}</td>
              <td class="figure">{size}</td>
              <td class="wide">
                <Logic text={text} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Histogram({ counts }: { counts: number[] }): JSX.Element {
  const most = Math.max(1, ...counts);
  const last = counts.length - 1;
  return (
    <>
      <div class="chart-title">
        <h2>Kept clauses by LBD</h2>
        <span class="reading">tallest {compact(most)}</span>
      </div>
      <div class="histogram">
        {counts.map((count, lbd) => {
          const name = lbd === last ? `${lbd}+` : String(lbd);
          const words = `LBD ${name}: ${counted(count, 'clause')}`;
          const isLabelled = lbd === last || (lbd % 5 === 0 && lbd < last - 1);
          return (
            <div role="img" title={words} aria-label={words} style={{ '--share': count / most }}>
              <span>{isLabelled && name}</span>
            </div>
          );
        })}
      </div>
    </>
  );
}
