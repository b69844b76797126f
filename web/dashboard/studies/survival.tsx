import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { StudySurvival, type StudySurvivalVariables } from '../../generated/operations';
import { cents, count, fixed, money, percent, rate } from '../data/format';
import { useOperation } from '../data/operations';
import { Chart, colourOf } from '../ui/chart';
import { FiguresCard } from '../ui/downloads';
import { GraphiqlLink, Loaded, Stats, Warnings } from '../ui/layout';

export function Survival({ variables, beside }: { variables: StudySurvivalVariables; beside: ReactNode }) {
  const survival = useOperation(StudySurvival, variables, { debounce: true });
  return (
    <Loaded from={survival}>
      {({ study }) => {
        if (!study) return null;
        const { lifeCount, deaths, centralExposure, kaplanMeier } = study.estimates;
        const { columns, median, warnings } = kaplanMeier;
        const rows = columns.times.map((time, k) => ({
          time,
          atRisk: columns.atRisk[k],
          survival: columns.survival[k],
          lower: columns.lower[k],
          upper: columns.upper[k],
        }));
        const drawn = [
          { time: variables.from ?? Math.floor(columns.times.at(0) ?? 0), survival: 1, lower: 1, upper: 1 },
          ...rows,
        ];
        const options: Plot.PlotOptions = {
          x: { label: 'Age' },
          y: { label: 'Alive', domain: [0, 1], tickFormat: rate },
          marks: [
            Plot.areaY(drawn, {
              x: 'time',
              y1: 'lower',
              y2: 'upper',
              curve: 'step-after',
              fill: colourOf(0),
              fillOpacity: 0.2,
            }),
            Plot.line(drawn, { x: 'time', y: 'survival', curve: 'step-after', stroke: colourOf(0), strokeWidth: 1.5 }),
            Plot.tip(
              rows,
              Plot.pointerX({
                x: 'time',
                y: 'survival',
                title: (row: (typeof rows)[0]) =>
                  `Age ${cents(row.time)}: ${percent(row.survival)}\n${count(row.atRisk)} at risk`,
              }),
            ),
          ],
        };
        return (
          <>
            <Stats
              figures={{
                'Lives, at all ages': count(lifeCount),
                'Deaths, at all ages': count(deaths),
                'Years exposed, at all ages': money(centralExposure),
                'Median age at death': median === null ? 'Not reached' : cents(median),
              }}
            />
            <Warnings of={warnings} />
            <div className="pair">
              <FiguresCard
                title="Kaplan-Meier"
                note={`With its 95% band${variables.from == null ? '' : `, for those alive at ${variables.from}`}.`}
                actions={<GraphiqlLink href={survival.link} />}
                chart={<Chart label="Estimated survival by age, with its band" options={options} />}
                rows={rows}
                columns={[
                  { label: 'Age', value: ({ time }) => time, format: cents },
                  { label: 'At risk', value: ({ atRisk }) => atRisk, format: count },
                  { label: 'Survival', value: (row) => row.survival, format: fixed(4) },
                  { label: 'Lower', value: ({ lower }) => lower, format: fixed(4) },
                  { label: 'Upper', value: ({ upper }) => upper, format: fixed(4) },
                ]}
              />
              {beside}
            </div>
          </>
        );
      }}
    </Loaded>
  );
}
