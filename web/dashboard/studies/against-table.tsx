import * as Plot from '@observablehq/plot';
import { type Band, StudyAgainstTable, type StudyAgainstTableVariables } from '../../generated/operations';
import { cents, count, percent, rate } from '../data/format';
import { useOperation } from '../data/operations';
import { Chart, colourOf } from '../ui/chart';
import { FiguresCard } from '../ui/downloads';
import { GraphiqlLink, Loaded, Warnings } from '../ui/layout';
import { topOf } from './ratio-chart';

const agesOf = ({ fromAge, toAge }: Band) => `${fromAge} to ${toAge}`;
const describe = ({ ratio, ratioInterval }: Band) =>
  ratio === null || !ratioInterval
    ? 'No death is expected'
    : `${percent(ratio)} (${percent(ratioInterval.lower)} to ${percent(ratioInterval.upper)})`;

export function AgainstTable({ variables }: { variables: StudyAgainstTableVariables }) {
  const comparison = useOperation(StudyAgainstTable, variables, { debounce: true });
  return (
    <Loaded from={comparison}>
      {({ study }) => {
        if (!study) return null;
        const { total, bands, warnings } = study.estimates.actualToExpected;
        const points = bands.flatMap((band) =>
          band.ratio === null
            ? []
            : { band, age: (band.fromAge + band.toAge + 1) / 2, ratio: band.ratio, ...band.ratioInterval },
        );
        const top = topOf(points.map(({ ratio }) => ratio));
        const options: Plot.PlotOptions = {
          x: { label: 'Age', inset: 14 },
          y: { label: 'Actual over expected', domain: [0, top], tickFormat: rate },
          marks: [
            Plot.ruleY([1], { strokeDasharray: '4 3' }),
            Plot.ruleX(points, {
              x: 'age',
              y1: 'lower',
              y2: 'upper',
              stroke: colourOf(0),
              strokeWidth: 1.5,
              clip: true,
            }),
            Plot.dot(points, {
              x: 'age',
              y: 'ratio',
              fill: colourOf(0),
              r: 4,
              tip: true,
              title: ({ band }: { band: Band }) => `${agesOf(band)}: ${describe(band)}`,
            }),
          ],
        };
        return (
          <FiguresCard
            title="Actual to expected"
            note={`${describe(total)} in all.`}
            actions={<GraphiqlLink href={comparison.link} />}
            chart={
              <>
                <Chart label="Actual over expected deaths by age, with 95% intervals" options={options} />
                <Warnings of={warnings} />
              </>
            }
            rows={[...bands, total]}
            columns={[
              { label: 'Ages', value: agesOf },
              { label: 'Actual', value: ({ actual }) => actual, format: count },
              { label: 'Expected', value: ({ expected }) => expected, format: cents },
              { label: 'Ratio', value: ({ ratio }) => ratio, format: percent },
              { label: 'Lower', value: ({ ratioInterval }) => ratioInterval?.lower, format: percent },
              { label: 'Upper', value: ({ ratioInterval }) => ratioInterval?.upper, format: percent },
            ]}
          />
        );
      }}
    </Loaded>
  );
}
