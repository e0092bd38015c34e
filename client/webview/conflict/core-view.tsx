import type { JSX } from 'preact';
import type { CoreSummary, CoreUnit, RunState } from '../../../server/src/protocol/run';
import { Placeholder } from '../controls/banner';
import { Button } from '../controls/button';
import { Select } from '../controls/fields';
import { Finding } from '../controls/status';
import { counted, whole } from '../format';
import { Chips } from '../head/assumptions';
import { CommandButton } from '../head/run-controls';
import { act, ask } from '../host/requests';
import { useSaved } from '../host/saved';
import { usePagedRows } from '../list/use-paged-rows';
import { ConstraintList } from './constraint-list';
import { KeepCommand, KeptChips, KeptSoFar, NOTHING_KEPT } from './kept';

export function CoreView({ run, isDimming }: { run: RunState; isDimming: boolean }): JSX.Element {
  const { core, formula } = run;
  const [byClause, setByClause] = useSaved('core.byClause', false);
  if (!core && run.activity) return <Placeholder text="The core will show here." />;
  if (!core) {
    return (
      <Placeholder text="A core is a set of lines that contradict each other, whatever the rest of the file says.">
        <Button
          look="primary"
          onClick={() => act('findCore', { unit: formula?.hasGroups ? 'group' : 'constraint' })}
        >
          Find a Core
        </Button>
      </Placeholder>
    );
  }
  const units = unitsOf(run);
  return (
    <>
      <div class="findings" role="status">
        <Finding completion={core.completion}>
          <CoreSentence core={core} />
          {run.kept &&
            core.size === 0 &&
            ' What is kept fixed leaves no model, whatever the other lines say.'}
        </Finding>
      </div>
      <CoreToolbar {...{ core, units, isDimming, byClause, setByClause }} />
      {core.assumptions.length > 0 && (
        <div class="toolbar">
          {core.rowCount > 0 ? 'Together with' : 'These contradict each other:'}{' '}
          <Chips literals={core.assumptions} />
        </div>
      )}
      <KeptChips kept={run.kept} />
      <KeptSoFar.Provider value={core.unit === 'group' ? undefined : (run.kept ?? NOTHING_KEPT)}>
        <CoreRows key={byClause} core={core} byClause={byClause} />
      </KeptSoFar.Provider>
    </>
  );
}

export function unitsOf({ formula }: RunState): CoreUnit[] {
  const units: CoreUnit[] = ['constraint'];
  if (formula?.hasGroups) units.push('group');
  if (formula?.hasHeadings) units.push('heading');
  return units;
}

function CoreSentence({ core }: { core: CoreSummary }): JSX.Element {
  const { completion, unit, size, number } = core;
  const title = { running: 'Shrinking core', complete: 'Minimal core', partial: 'Partial core' }[completion];
  const isEncoded = core.listedCount < core.constraintCount;
  const constraints =
    counted(core.listedCount, 'constraint') +
    (isEncoded ? ` in ${counted(core.constraintCount, 'clause')}` : '');
  return (
    <>
      <strong>{number > 1 ? `${title} ${whole(number)}` : title}:</strong>{' '}
      {unit === 'constraint' ? constraints : `${counted(size, unit)} with ${constraints}`}.
      {completion === 'complete' && size > 1 && ' Each is needed for the contradiction.'}
      {completion === 'partial' && ' It is unsatisfiable, but may not need them all.'}
      {core.isLast && ' There is no other core.'}
    </>
  );
}

interface ToolbarProps {
  core: CoreSummary;
  units: CoreUnit[];
  isDimming: boolean;
  byClause: boolean;
  setByClause(byClause: boolean): void;
}

function CoreToolbar(props: ToolbarProps): JSX.Element {
  const { core, units, byClause } = props;
  const { unit, completion } = core;
  return (
    <div class="toolbar">
      {completion === 'partial' ? (
        <Button look="secondary" onClick={() => act('findCore', { unit })}>
          Keep Shrinking
        </Button>
      ) : (
        <Button
          look="secondary"
          isDisabled={completion === 'running' || core.isLast}
          onClick={() => act('anotherCore', {})}
        >
          Another Core
        </Button>
      )}
      {units.length > 1 && (
        <Select
          label="What the core is made of"
          value={unit}
          choices={units.map((value) => ({ value, title: `By ${value}` }))}
          onChange={(unit) => act('findCore', { unit })}
        />
      )}
      <div class="actions">
        {core.listedCount < core.constraintCount && (
          <Button
            icon="list-flat"
            label="List Each Clause"
            isPressed={byClause}
            onClick={() => props.setByClause(!byClause)}
          />
        )}
        <KeepCommand />
        <CommandButton name="previousCoreLine" icon="arrow-up" label="Previous Core Line" />
        <CommandButton name="nextCoreLine" icon="arrow-down" label="Next Core Line" />
        <CommandButton
          name="toggleDimming"
          icon="eye"
          label="Dim Everything Else"
          isPressed={props.isDimming}
        />
        <CommandButton name="openCore" icon="go-to-file" label="Open Core as a File" />
        <Button icon="copy" label="Copy Core" onClick={() => act('copy', { what: 'core' })} />
      </div>
    </div>
  );
}

function CoreRows({ core, byClause }: { core: CoreSummary; byClause: boolean }): JSX.Element {
  const rows = usePagedRows((range) => ask('corePage', { ...range, byClause }), core.revision);
  return (
    <ConstraintList
      label="Core"
      rows={rows}
      hasRanges={!byClause && core.listedCount < core.constraintCount}
    />
  );
}
