import type { JSX } from 'preact';
import type { GridChoice, GridFamilies, GridFamily, GridLayout } from '../../../../server/src/protocol/grid';
import type { RunState } from '../../../../server/src/protocol/run';
import { Button } from '../../controls/button';
import { Select } from '../../controls/fields';
import { counted } from '../../format';
import { useSaved } from '../../host/saved';
import { Picture } from './picture';
import type { Position } from './rows';
import { Sheet } from './sheet';
import './grid.css';

const ORIGIN: Position = { row: 0, column: 0 };
/** A list of thousands would freeze the page, and the largest come first. */
const MOST_OFFERED = 200;

/** The choices are kept by a family's title, so that they outlast a new version of the file. */
export function GridView({ run, grids }: { run: RunState; grids: GridFamilies }): JSX.Element {
  const [showsHelpers, showHelpers] = useSaved('grid.helpers', false);
  const [title, chooseTitle] = useSaved('grid.family', '');
  const [isFitted, fit] = useSaved('grid.fit', false);
  const offered = [false, ...(showsHelpers ? [true] : [])].flatMap((isHelper) =>
    grids.families.filter((each) => each.isHelper === isHelper).slice(0, MOST_OFFERED),
  );
  const family = offered.find((each) => each.title === title) ?? offered[0];
  const [layout, setLayout] = useSaved(`grid.layout ${family.title}`, family.layout);
  const choice = { family: grids.families.indexOf(family), layout };
  const key = JSON.stringify(choice);
  const revision = JSON.stringify([run.model?.revision, run.assumptions]);
  const toggleHelpers = (): void => {
    showHelpers(!showsHelpers);
    chooseTitle(showsHelpers ? '' : (grids.families.find(({ isHelper }) => isHelper)?.title ?? ''));
  };
  return (
    <div class="view">
      <div class="toolbar grid-tools">
        <FamilyChoice {...{ offered, family }} onChange={chooseTitle} />
        <LayoutChoice {...{ family, layout }} onChange={setLayout} />
        <Button
          look="toggle"
          icon="screen-full"
          label="Fit to Panel"
          isPressed={isFitted}
          onClick={() => fit(!isFitted)}
        />
        {grids.families.some(({ isHelper }) => isHelper) && (
          <Button
            look="toggle"
            hint="Offer the encoder's helper variables too"
            isPressed={showsHelpers}
            onClick={toggleHelpers}
          >
            Helpers
          </Button>
        )}
      </div>
      <Cells key={key} {...{ choice, revision, isFitted, fit }} label={family.title} />
      {grids.otherCount > 0 && (
        <p class="note">
          {counted(grids.otherCount, 'more named variable is', 'more named variables are')} under Variables.
        </p>
      )}
    </div>
  );
}

interface CellsProps {
  label: string;
  choice: GridChoice;
  revision: string;
  isFitted: boolean;
  fit(isFitted: boolean): void;
}

function Cells({ isFitted, fit, ...shown }: CellsProps): JSX.Element {
  const [position, moveTo] = useSaved(`grid.position ${JSON.stringify(shown.choice)}`, ORIGIN);
  const zoomIn = (picked: Position): void => {
    moveTo(picked);
    fit(false);
  };
  return isFitted ? <Picture {...shown} onPick={zoomIn} /> : <Sheet {...shown} {...{ position, moveTo }} />;
}

function FamilyChoice(props: {
  offered: GridFamily[];
  family: GridFamily;
  onChange(title: string): void;
}): JSX.Element {
  const { offered, family, onChange } = props;
  if (offered.length === 1) return <h2 title={family.title}>{family.title}</h2>;
  const choices = offered.map(({ title }) => ({ value: title, title }));
  return <Select label="Which variables" value={family.title} {...{ choices, onChange }} />;
}

function LayoutChoice(props: {
  family: GridFamily;
  layout: GridLayout;
  onChange(layout: GridLayout): void;
}): JSX.Element {
  const { family, layout, onChange } = props;
  const places = family.indices.map((_, at) => at);
  const rest = places.filter((at) => at !== layout.content);
  const choicesOf = (among: number[], role: string): { value: string; title: string }[] =>
    among.map((at) => ({ value: String(at), title: `${role}: ${family.indices[at]}` }));
  const fill = (value: string): void => {
    const content = value === '' ? undefined : Number(value);
    const isList = content !== undefined && places.length === 2;
    onChange({ content, across: places.findLast((at) => at !== content), isSwapped: isList });
  };
  return (
    <>
      {places.length > 1 && (
        <Select
          label="What the cells show"
          value={String(layout.content ?? '')}
          choices={[{ value: '', title: 'Cells: true or false' }, ...choicesOf(places, 'Cells')]}
          onChange={fill}
        />
      )}
      {rest.length > 2 && (
        <Select
          label="The index that has a side to itself"
          value={String(layout.across)}
          choices={choicesOf(rest, layout.isSwapped ? 'Rows' : 'Columns')}
          onChange={(value) => onChange({ ...layout, across: Number(value) })}
        />
      )}
      <Button
        icon="arrow-swap"
        label="Swap Rows and Columns"
        onClick={() => onChange({ ...layout, isSwapped: !layout.isSwapped })}
      />
    </>
  );
}
