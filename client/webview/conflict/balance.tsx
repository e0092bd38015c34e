/** The picture of a counting reason: what is needed beside what there is room for, to one scale. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Balance, BalanceBlock } from '../../../server/src/protocol/pages';
import { whole } from '../format';
import { act } from '../host/requests';
import './balance.css';

/** In pixels. The server makes no block smaller than a fifteenth of the whole, which holds a line of text. */
const TALLEST = 240;
const TALLEST_UNIT = 26;
const THINNEST_SHORTFALL = 3;
const THINNEST_PIECE = 3;
const TALL_BLOCK = 60;
const LABELLED_SHORTFALL = 15;

export function BalancePicture({ balance }: { balance: Balance }): JSX.Element {
  const { demands, limits, need, room } = balance;
  const [selected, setSelected] = useState<BalanceBlock>();
  const unit = Math.min(TALLEST_UNIT, TALLEST / need);
  const gap = Math.max(THINNEST_SHORTFALL, (need - room) * unit);
  const shortfall = `${whole(need - room)} short`;
  const stack = { unit, selected, setSelected };
  return (
    <figure class="balance" aria-label={`${whole(need)} needed, room for ${whole(room)}: ${shortfall}`}>
      <div class="stack demands" role="group" aria-label="Demands">
        <h2>{whole(need)} needed</h2>
        <Blocks blocks={demands} {...stack} />
      </div>
      <div class="stack limits" role="group" aria-label="Limits">
        <h2>
          Room for {whole(room)}
          {gap < LABELLED_SHORTFALL && <span class="shortfall-label">{shortfall}</span>}
        </h2>
        <div class="shortfall" style={{ height: gap }}>
          {gap >= LABELLED_SHORTFALL && shortfall}
        </div>
        <Blocks blocks={limits} {...stack} />
      </div>
    </figure>
  );
}

interface BlocksProps {
  blocks: BalanceBlock[];
  /** The height of an amount of 1. */
  unit: number;
  selected?: BalanceBlock;
  setSelected(block: BalanceBlock): void;
}

function Blocks({ blocks, unit, selected, setSelected }: BlocksProps): JSX.Element {
  const select = (block: BalanceBlock): void => {
    setSelected(block);
    act('highlight', { lines: block.lines });
  };
  return (
    <>
      {blocks.map((block) => (
        <button
          type="button"
          class={block.amount * unit < TALL_BLOCK ? 'block' : 'block tall'}
          style={{
            height: block.amount * unit,
            '--pieces': block.amount * unit < block.pieces * THINNEST_PIECE ? 1 : block.pieces,
          }}
          title={`${block.label}: ${whole(block.amount)}`}
          aria-label={`${block.label}: ${whole(block.amount)}`}
          aria-pressed={block === selected}
          onClick={() => select(block)}
        >
          <span class="label">{block.label}</span>
          <span class="amount">{whole(block.amount)}</span>
        </button>
      ))}
    </>
  );
}
