import * as Plot from '@observablehq/plot';
import { StudyIncidence } from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { cents, count, percent, rate } from '../data/format';
import { useOperation } from '../data/operations';
import { Chart, colourOf } from '../ui/chart';
import { FiguresCard } from '../ui/downloads';
import { Segments } from '../ui/fields';
import { GraphiqlLink, Loaded, Warnings } from '../ui/layout';
import type { ViewProps } from './choices';

const SCALES = { DURATION: 'Years since issue', AGE: 'Age' };

export function IncidenceView({ study: { id }, where }: ViewProps) {
  const [address, change] = useAddress();
  const timeScale = oneOf(address.scale, SCALES);
  const incidence = useOperation(StudyIncidence, { id, where, timeScale });
  return (
    <Loaded from={incidence}>
      {({ study }) => {
        if (!study) return null;
        const { warnings, columns } = study.estimates.cumulativeIncidence;
        const { times, atRisk, remaining, exits } = columns;
        const steps = times.map((_, k) => k);
        const x = (k: number) => times[k];
        const options: Plot.PlotOptions = {
          x: { label: SCALES[timeScale] },
          y: { label: 'Left by each exit', tickFormat: rate, nice: true, zero: true },
          marks: exits.flatMap((exit, series) => [
            Plot.areaY(steps, {
              x,
              y1: exit.lower,
              y2: exit.upper,
              curve: 'step-after',
              fill: colourOf(series),
              fillOpacity: 0.2,
            }),
            Plot.line(steps, { x, y: exit.incidence, curve: 'step-after', stroke: colourOf(series), strokeWidth: 2 }),
          ]),
        };
        return (
          <>
            <Warnings of={warnings} />
            <FiguresCard
              title="Competing exits"
              note="The chance of having left by each, with its 95% band (Aalen-Johansen)."
              actions={
                <>
                  <Segments label="Time" labels={SCALES} value={timeScale} onChange={(scale) => change({ scale })} />
                  <GraphiqlLink href={incidence.link} />
                </>
              }
              chart={
                <Chart
                  label="The cumulative incidence of each exit"
                  legend={exits.map(({ exit }) => exit)}
                  options={options}
                />
              }
              rows={steps}
              columns={[
                { label: SCALES[timeScale], value: x, format: cents },
                { label: 'At risk', value: (k) => atRisk[k], format: count },
                ...exits.map(({ exit, incidence: values }) => ({
                  label: exit,
                  value: (k: number) => values[k],
                  format: percent,
                })),
                { label: 'In force', value: (k) => remaining[k], format: percent },
              ]}
            />
          </>
        );
      }}
    </Loaded>
  );
}
