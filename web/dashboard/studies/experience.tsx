import * as Plot from '@observablehq/plot';
import { Catalog, StudyExperience } from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { cents, count, finePercent, percent, rate } from '../data/format';
import { useOperation } from '../data/operations';
import { Chart, colourOf } from '../ui/chart';
import { FiguresCard } from '../ui/downloads';
import { binder, Segments, SelectField } from '../ui/fields';
import { GraphiqlLink, Loaded } from '../ui/layout';
import { chosenAmong, Several, type ViewProps, WEIGHTS } from './choices';
import { topOf } from './ratio-chart';

type Row = NonNullable<StudyExperience['study']>['experience'][number];

const CLOCKS: Partial<Record<string, string>> = {
  policyYear: 'Policy year',
  calendarYear: 'Calendar year',
  age: 'Age',
};
const labelOf = (name: string) => CLOCKS[name] ?? name;
/** More series than there are colours cannot be told apart. */
const MOST_SERIES = 6;
const MOST_ROWS_SHOWN = 2000;

export function ExperienceView({ study, where }: ViewProps) {
  const [address, change] = useAddress();
  const bound = binder(address, change);
  const catalog = useOperation(Catalog, {}).result.data;
  const clocks = study.kind === 'CENSUS' ? Object.keys(CLOCKS) : ['age'];
  const names = [...new Set([...clocks, ...study.factors.map(({ name }) => name)])];
  const by = chosenAmong(names, address.by ?? '0');
  const exit = study.exits.find((each) => each === address.exit) ?? study.deathExits.at(0) ?? study.exits.at(0);
  const weight = study.hasAmounts ? oneOf(address.weight, WEIGHTS) : 'COUNT';
  const [bases, tables] = [catalog?.bases.nodes ?? [], catalog?.tables.nodes ?? []];
  const { against } = address;
  const expected = !against
    ? null
    : against.startsWith('table:')
      ? { table: against.slice('table:'.length) }
      : { from: against };
  const experience = useOperation(StudyExperience, { id: study.id, by, exit, where, expected, weight });
  return (
    <>
      <div className="toolbar">
        {study.exits.length > 1 && (
          <SelectField
            label="Exit"
            choices={study.exits.map((id) => ({ id, name: id }))}
            {...bound('exit')}
            value={exit ?? ''}
          />
        )}
        <SelectField
          label="Expected on"
          none="Nothing"
          choices={[...bases, ...tables.map(({ id, name }) => ({ id: `table:${id}`, name }))]}
          {...bound('against')}
        />
        {study.hasAmounts && <Segments label="Weight" labels={WEIGHTS} {...bound('weight')} value={weight} />}
        <Several label="Rows by" names={names} chosen={by} labelOf={labelOf} onChange={bound('by').onChange} />
      </div>
      <Loaded from={experience}>
        {(data) => {
          const rows = data.study?.experience ?? [];
          // Earlier rows stay on the page while the next are on their way, and may have other columns.
          const shownBy = by.slice(0, rows.at(0)?.levels.length);
          if (rows.length > MOST_ROWS_SHOWN)
            return (
              <p className="notice warning">
                These factors give {count(rows.length)} rows. Choose fewer, or one level of a factor.
              </p>
            );
          const hasExpected = rows.some((row) => row.expected !== null);
          return (
            <FiguresCard
              title="Experience"
              note={
                hasExpected
                  ? 'Actual over expected, with exact 95% intervals.'
                  : 'Exits over initial exposure. Choose a basis or a table for actual over expected.'
              }
              actions={<GraphiqlLink href={experience.link} />}
              chart={shownBy.length > 0 && <ExperienceChart rows={rows} by={shownBy} isRatio={hasExpected} />}
              rows={rows}
              columns={[
                ...shownBy.map((name, k) => ({ label: labelOf(name), value: ({ levels }: Row) => levels[k] })),
                { label: 'Actual', value: (row) => row.actual, format: count },
                { label: 'Central exposure', value: (row) => row.centralExposure, format: count },
                { label: 'Initial exposure', value: (row) => row.initialExposure, format: count },
                { label: 'Rate', value: (row) => row.rate, format: finePercent },
                ...(hasExpected
                  ? [
                      { label: 'Expected', value: (row: Row) => row.expected, format: cents },
                      { label: 'Ratio', value: (row: Row) => row.ratio, format: percent },
                      { label: 'Lower', value: (row: Row) => row.ratioInterval?.lower, format: percent },
                      { label: 'Upper', value: (row: Row) => row.ratioInterval?.upper, format: percent },
                    ]
                  : []),
                { label: 'Credibility', value: (row) => row.credibility, format: percent },
              ]}
            />
          );
        }}
      </Loaded>
    </>
  );
}

/** The first of `by` runs along the chart, and the others make its series. */
function ExperienceChart({ rows, by, isRatio }: { rows: readonly Row[]; by: readonly string[]; isRatio: boolean }) {
  const seriesOf = ({ levels }: Row) => levels.slice(1).join(', ');
  const series = [...new Set(rows.map(seriesOf))];
  if (series.length > MOST_SERIES)
    return <p className="muted">There are too many combinations to draw. The figures are below.</p>;
  const places = [...new Set(rows.map(({ levels }) => levels[0]))];
  const points = rows.flatMap((row) => {
    const value = isRatio ? row.ratio : row.rate;
    const k = series.indexOf(seriesOf(row));
    const at = places.indexOf(row.levels[0]) + (0.6 * (k + 0.5)) / series.length - 0.3;
    return value === null ? [] : { row, at, value, colour: colourOf(k), ...row.ratioInterval };
  });
  const values = points.map(({ value }) => value);
  const options = (width: number): Plot.PlotOptions => {
    const every = Math.ceil(
      (places.length * (16 + 7 * Math.max(...places.map(({ length }) => length)))) / (width - 72),
    );
    return {
      color: { type: 'identity' },
      x: {
        label: labelOf(by[0]),
        domain: [-0.5, places.length - 0.5],
        ticks: places.flatMap((_, k) => (k % every ? [] : k)),
        tickFormat: (k: number) => places[k] || 'Blank',
      },
      y: {
        label: isRatio ? 'Actual over expected' : 'Rate',
        domain: [0, isRatio ? topOf(values) : 1.1 * Math.max(1e-4, ...values)],
        tickFormat: rate,
      },
      marks: [
        isRatio ? Plot.ruleY([1], { strokeDasharray: '4 3' }) : null,
        isRatio
          ? Plot.ruleX(points, { x: 'at', y1: 'lower', y2: 'upper', stroke: 'colour', strokeWidth: 1.5, clip: true })
          : null,
        Plot.dot(points, {
          ...{ x: 'at', y: 'value', fill: 'colour', r: 4, tip: true },
          title: ({ row, value }: (typeof points)[0]) =>
            `${row.levels.join(', ')}: ${(isRatio ? percent : finePercent)(value)}`,
        }),
      ],
    };
  };
  return <Chart label={`Experience by ${by.map(labelOf).join(' and ')}`} legend={series} options={options} />;
}
