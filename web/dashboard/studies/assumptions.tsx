import { useState } from 'react';
import { Link } from 'wouter';
import {
  type Blended,
  Catalog,
  SaveBasisFromStudy,
  StudyAssumptions,
  type StudyAssumptionsVariables,
} from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { finePercent, type Format, percent, rate } from '../data/format';
import { useAction, useOperation } from '../data/operations';
import { Lines } from '../ui/chart';
import type { Column } from '../ui/data-table';
import { FiguresCard } from '../ui/downloads';
import { EditorsOnly } from '../ui/editors-only';
import { binder, Segments, SelectField, TextField } from '../ui/fields';
import { Card, Empty, GraphiqlLink, Loaded, Problem } from '../ui/layout';
import { chosenAmong, Several, type ViewProps, WEIGHTS } from './choices';

const nameOf = (levels: readonly string[]) => levels.join(', ') || 'All policies';

function blendColumns<Row extends Blended>(format: Format): Column<Row>[] {
  return [
    { label: 'Observed', value: (row) => row.observed, format },
    { label: 'Present', value: (row) => row.present, format },
    { label: 'Credibility', value: (row) => row.credibility, format: percent },
    { label: 'Blended', value: (row) => row.blended, format },
  ];
}

export function AssumptionsView({ study, where }: ViewProps) {
  const [address, change] = useAddress();
  const bound = binder(address, change);
  const bases = useOperation(Catalog, {}).result.data?.bases.nodes ?? [];
  const factors = study.factors.map(({ name }) => name);
  const others = study.exits.filter((exit) => !study.deathExits.includes(exit));
  const by = chosenAmong(factors, address.segments ?? '');
  const lapses = address.lapses
    ? chosenAmong(others, address.lapses)
    : others.filter((exit) => /laps|surrender/i.test(exit));
  const weight = study.hasAmounts ? oneOf(address.weight, WEIGHTS) : 'COUNT';
  return (
    <>
      <div className="toolbar">
        <SelectField label="Present basis" choices={bases} {...bound('basis')} />
        {study.hasAmounts && <Segments label="Weight" labels={WEIGHTS} {...bound('weight')} value={weight} />}
        {factors.length > 0 && (
          <Several label="A segment for each" names={factors} chosen={by} onChange={bound('segments').onChange} />
        )}
        {others.length > 0 && (
          <Several label="Lapses are" names={others} chosen={lapses} onChange={bound('lapses').onChange} />
        )}
      </div>
      {address.basis ? (
        <Blends
          studyName={study.name}
          variables={{ id: study.id, basis: { from: address.basis }, by, lapses, where, weight }}
        />
      ) : (
        <Empty title="Choose the present basis">
          <p>Its mortality and lapse rates move towards what was observed, as far as that is credible.</p>
        </Empty>
      )}
    </>
  );
}

function Blends({ studyName, variables }: { studyName: string; variables: StudyAssumptionsVariables }) {
  const assumptions = useOperation(StudyAssumptions, variables);
  return (
    <Loaded from={assumptions}>
      {({ study }) => {
        const segments = study?.assumptions.segments ?? [];
        const years = segments.flatMap(({ levels, lapseRates }) =>
          lapseRates.map((blend, k) => ({ ...blend, levels, year: k + 1 })),
        );
        const series = segments.map(({ levels, lapseRates }) => ({
          name: nameOf(levels),
          points: lapseRates.map(({ blended }, k) => [k + 1, blended] as const),
        }));
        return (
          <>
            <FiguresCard
              title="Mortality levels"
              note="As multiples of the present mortality."
              actions={<GraphiqlLink href={assumptions.link} />}
              rows={segments.map(({ levels, mortalityLevel }) => ({ ...mortalityLevel, levels }))}
              columns={[{ label: 'Segment', value: ({ levels }) => nameOf(levels) }, ...blendColumns(percent)]}
            />
            {years.length > 0 && (
              <FiguresCard
                title="Lapse rates"
                note="Blended, by policy year."
                chart={
                  <Lines
                    label="Blended lapse rates by policy year"
                    series={series}
                    x="Policy year"
                    y="Lapse rate"
                    format={finePercent}
                    tickFormat={rate}
                  />
                }
                rows={years}
                columns={[
                  { label: 'Segment', value: ({ levels }) => nameOf(levels) },
                  { label: 'Policy year', value: ({ year }) => year },
                  ...blendColumns(finePercent),
                ]}
              />
            )}
            <EditorsOnly>
              <SaveCard studyName={studyName} variables={variables} />
            </EditorsOnly>
          </>
        );
      }}
    </Loaded>
  );
}

function SaveCard({ studyName, variables }: { studyName: string; variables: StudyAssumptionsVariables }) {
  const [name, setName] = useState(`From ${studyName}`.slice(0, 200));
  const { mutate, data, error, isPending } = useAction(SaveBasisFromStudy);
  const saved = data?.saveBasisFromStudy;
  return (
    <Card title="Use as assumptions" note="It stores a new basis. The present one stays as it is.">
      <form
        className="toolbar"
        onSubmit={(event) => {
          event.preventDefault();
          mutate({ ...variables, name });
        }}
      >
        <TextField wide label="Name of the basis" value={name} onChange={setName} required maxLength={200} />
        <button className="primary" disabled={isPending}>
          Save as basis
        </button>
      </form>
      <Problem error={error} />
      {saved && (
        <p className="notice success" role="status">
          Saved “{saved.name}”. <Link href={`/assumptions/bases/${saved.id ?? ''}`}>See it</Link>, or{' '}
          <Link href={`/scenarios/new?basis=${saved.id ?? ''}`}>value a book on it</Link>.
        </p>
      )}
    </Card>
  );
}
