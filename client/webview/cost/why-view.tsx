import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { AccountRow } from '../../../server/src/protocol/optimum';
import type { NamedLiteral, RunState } from '../../../server/src/protocol/run';
import { LineLink } from '../conflict/constraint-list';
import { Placeholder } from '../controls/banner';
import { Button } from '../controls/button';
import { Logic } from '../controls/logic';
import { literalName } from '../format';
import { act, ask } from '../host/requests';
import { usePagedRows } from '../list/use-paged-rows';
import { Cell, VirtualList } from '../list/virtual-list';
import type { View } from '../view-choice';
import { pin } from './cost-view';

/** Each number in "line 7" or "Lines 3, 5–8 and 12". */
const CITED_LINE = /(?<=\b[Ll]ines? (?:\d+(?:, | and |–))*)(\d+)/;

/** Why the cost can't be less, or what it would cost to keep one wish. */
export function WhyView({ run, show }: { run: RunState; show(view: View): void }): JSX.Element {
  const { account } = run;
  const explainAll = (): void => act('explainCost', {});
  // Opening the view asks, unless the question about one wish has opened it.
  useEffect(() => void (!account && act('explainCost', { ifUnasked: true })), [account === undefined]);
  if (!account || account.completion === 'running') return <Placeholder text="Looking for the reasons." />;
  return (
    <>
      {account.literals && (
        <WishToolbar literals={account.literals} onPinned={() => show('cost')} onAll={explainAll} />
      )}
      <Rows revision={account.revision} />
    </>
  );
}

function WishToolbar(props: { literals: NamedLiteral[]; onPinned(): void; onAll(): void }): JSX.Element {
  const insist = (literal: number): void => {
    pin(literal);
    props.onPinned();
  };
  return (
    <div class="toolbar">
      {props.literals.map((each) => (
        <Button key={each.literal} look="secondary" icon="pin" onClick={() => insist(each.literal)}>
          Insist on {literalName(each)}
        </Button>
      ))}
      <Button look="secondary" onClick={props.onAll}>
        Show All Clashes
      </Button>
    </div>
  );
}

function Rows({ revision }: { revision: number }): JSX.Element {
  return (
    <VirtualList<AccountRow>
      label="Reasons for the cost"
      layout="account"
      rows={usePagedRows((range) => ask('accountPage', range), revision)}
      cells={(row) => (
        <Cell kind={`wrapped account-${row.kind}`}>
          <div style={{ '--depth': row.depth }}>
            <RowText row={row} />
          </div>
        </Cell>
      )}
      onSelect={({ line }) => act('highlight', { lines: line === undefined ? [] : [line] })}
    />
  );
}

function RowText({ row: { kind, text, line } }: { row: AccountRow }): JSX.Element {
  if (kind === 'wish' && line !== undefined) {
    return (
      <>
        <LineLink line={line}>Line {line + 1}</LineLink> <Logic text={text} />
      </>
    );
  }
  if (kind === 'heading') return <>{text}</>;
  const parts = text.split(CITED_LINE);
  return (
    <>
      {parts.map((part, index) =>
        index % 2 === 1 ? <LineLink line={Number(part) - 1}>{part}</LineLink> : part,
      )}
    </>
  );
}
