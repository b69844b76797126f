import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { Quote, type QuoteVariables } from '../../generated/operations';
import { cents, compact, finePercent, METHODS, money, percent, rate } from '../data/format';
import { useOperation } from '../data/operations';
import { Chart, colourOf, Lines, logAxis, zip } from '../ui/chart';
import { FiguresCard } from '../ui/downloads';
import { GraphiqlLink, Loaded, Stats, Warnings } from '../ui/layout';

type Valuation = NonNullable<Quote['assume']>['value'];

const LEAST_CHANCE = 1e-4;

/** `children` are shown with a quote, and not with its error. */
export function QuoteResults({ variables, children }: { variables: QuoteVariables; children: ReactNode }) {
  const quote = useOperation(Quote, variables, { debounce: true });
  return (
    <Loaded from={quote}>
      {({ assume }) => {
        if (!assume) return null;
        const { grossPremium, netPremium, netSinglePremium, premiumBreakdown: parts, warnings } = assume.value;
        return (
          <>
            <Stats
              figures={{
                'Gross premium': cents(grossPremium),
                'Net premium': cents(netPremium),
                'Net single premium': cents(netSinglePremium),
              }}
            />
            <Warnings of={warnings} />
            <FiguresCard
              title="Premium breakdown"
              note="A whole year's premiums, however often they are paid, or else the single premium."
              actions={<GraphiqlLink href={quote.link} />}
              rows={Object.entries({
                'Net premium': parts.net,
                Expenses: parts.expenses,
                Contingency: parts.contingency,
                // The net premium ignores lapses, so what they save or cost is left in the remainder.
                [assume.lapseRates?.some(Boolean) ? 'Profit, and the effect of lapses' : 'Profit']: parts.profit,
                'Gross premium': grossPremium,
              })}
              columns={[
                { label: 'Part', value: ([part]) => part },
                { label: 'Amount', value: ([, amount]) => amount, format: cents },
                {
                  label: 'Share',
                  value: ([, amount]) => (grossPremium ? amount / grossPremium : null),
                  format: percent,
                },
              ]}
            />
            <div className="pair">
              <Reserves valuation={assume.value} />
              <LossDistribution loss={assume.value.loss} />
            </div>
            {children}
          </>
        );
      }}
    </Loaded>
  );
}

function Reserves({ valuation: { net, gross, preliminary } }: { valuation: Valuation }) {
  const curves = Object.entries({
    [METHODS.NET]: net.reserves,
    [METHODS.GROSS]: gross.reserves,
    [METHODS.FULL_PRELIMINARY_TERM]: preliminary.reserves,
  });
  const series = curves.map(([name, reserves]) => ({ name, points: zip(net.durations, reserves) }));
  return (
    <FiguresCard
      title="Reserves"
      note="At each anniversary, before its premium."
      chart={
        <Lines label="The reserve by each method" series={series} x="Years since issue" y="Reserve" format={cents} />
      }
      rows={[...net.durations.keys()]}
      columns={[
        { label: 'Year', value: (k) => net.durations[k] },
        ...curves.map(([label, reserves]) => ({ label, value: (k: number) => reserves[k], format: cents })),
      ]}
    />
  );
}

function LossDistribution({ loss: { apv, standardDeviation, profitable, distribution } }: { loss: Valuation['loss'] }) {
  const { values, cumulative, discrete } = distribution;
  // The chance of doing worse, on a log scale: in the cumulative distribution a policy's whole risk is a sliver at the top.
  const beyond = values.map((value, k) => [value, Math.max(LEAST_CHANCE, 1 - cumulative[k])]);
  const last = beyond.findIndex(([, chance]) => chance === LEAST_CHANCE);
  const points = [[values[0], 1], ...(last < 0 ? beyond : beyond.slice(0, last + 1))];
  const curve = discrete ? 'step-after' : 'linear';
  const options: Plot.PlotOptions = {
    height: 316,
    x: { label: 'Present value of the loss at issue', tickFormat: compact, nice: true },
    y: { label: 'Chance of a larger loss', ...logAxis(rate, [LEAST_CHANCE, 1]) },
    marks: [
      Plot.areaY(points, { x: '0', y1: () => LEAST_CHANCE, y2: '1', curve, fill: colourOf(0), fillOpacity: 0.12 }),
      Plot.line(points, { curve, stroke: colourOf(0), strokeWidth: 2 }),
      Plot.ruleX([0], { strokeOpacity: 0.4 }),
      Plot.tip(
        points.slice(1, -1),
        Plot.pointerX({
          x: '0',
          y: '1',
          title: ([value, chance]: number[]) => `Above ${money(value)}: ${finePercent(chance)}`,
        }),
      ),
    ],
  };
  return (
    <FiguresCard
      title="Loss distribution"
      note={`Mean ${money(apv)}, SD ${money(standardDeviation)}. Chance of a profit ${percent(profitable)}.`}
      chart={<Chart label="The chance that the gross loss at issue exceeds each amount" options={options} />}
      rows={zip(values, cumulative)}
      columns={[
        { label: 'Loss', value: ([value]) => value, format: cents },
        { label: 'Chance of at most that', value: ([, share]) => share, format: finePercent },
      ]}
    />
  );
}
