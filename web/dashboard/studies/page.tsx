import { DeleteStudy, StudyOutline } from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { useOperation } from '../data/operations';
import { DeleteButton } from '../ui/delete-button';
import { binder, Segments, SelectField } from '../ui/fields';
import { Loaded, Missing, Page, Warnings } from '../ui/layout';
import { AssumptionsView } from './assumptions';
import type { Study } from './choices';
import { ExperienceView } from './experience';
import { IncidenceView } from './incidence';
import { MortalityView } from './mortality';
import './studies.css';

const VIEWS = {
  experience: ExperienceView,
  exits: IncidenceView,
  mortality: MortalityView,
  assumptions: AssumptionsView,
};
const KINDS = {
  LIVES: 'Lives, each with an entry and an exit.',
  CENSUS: 'A census of policies.',
  GROUPED: 'Deaths and exposure by age.',
};

/** The first is shown unless another is chosen. */
const OF_CENSUS = {
  experience: 'Experience',
  exits: 'Competing exits',
  mortality: 'Mortality',
  assumptions: 'Assumptions',
};
const OF_OTHERS = { mortality: 'Mortality', experience: 'Experience', assumptions: 'Assumptions' };

export function StudyPage({ id }: { id: string }) {
  const outline = useOperation(StudyOutline, { id });
  return <Loaded from={outline}>{({ study }) => (study ? <Views study={study} /> : <Missing what="study" />)}</Loaded>;
}

function Views({ study }: { study: Study }) {
  const { id, name, kind, factors, warnings } = study;
  const [address, change] = useAddress();
  const bound = binder(address, change);
  const view = kind === 'CENSUS' ? oneOf(address.view, OF_CENSUS) : oneOf(address.view, OF_OTHERS);
  const View = VIEWS[view];
  // Levels go by their place, since one may be blank.
  const where = factors.flatMap(({ name: factor, levels }, k) => {
    const level = address[`factor${k}`] ? levels.at(Number(address[`factor${k}`])) : undefined;
    return level === undefined ? [] : { factor, levels: [level] };
  });
  return (
    <Page
      title={name}
      lead={KINDS[kind]}
      actions={<DeleteButton operation={DeleteStudy} id={id} question={`Delete “${name}”?`} then="/studies" />}
    >
      <Warnings of={warnings} />
      <div className="toolbar">
        <Segments label="View" labels={kind === 'CENSUS' ? OF_CENSUS : OF_OTHERS} {...bound('view')} value={view} />
        {factors.map((factor, k) => (
          <SelectField
            key={k}
            label={factor.name}
            none="All"
            choices={factor.levels.map((level, code) => ({ id: String(code), name: level || 'Blank' }))}
            {...bound(`factor${k}`)}
          />
        ))}
      </div>
      <View study={study} where={where} />
    </Page>
  );
}
