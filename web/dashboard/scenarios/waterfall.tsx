import * as Plot from '@observablehq/plot';
import type { Driver } from '../../generated/operations';
import { change, compact, DRIVERS, money, roughChange } from '../data/format';
import { Chart } from '../ui/chart';

export interface Step {
  readonly name: string;
  readonly amount: number;
  /** Drawn from 0, and moves nothing. */
  readonly isTotal?: boolean;
}

interface DriverProps {
  before: number;
  after: number;
  steps: readonly { driver: Driver; amount: number }[];
}

export function DriverWaterfall({ before, after, steps }: DriverProps) {
  return (
    <Waterfall
      label="A waterfall of the change in reserve, by driver"
      caption={`From ${money(before)} to ${money(after)}`}
      steps={[
        ...steps.map(({ driver, amount }) => ({ name: DRIVERS[driver], amount })),
        { name: 'Total', amount: after - before, isTotal: true },
      ]}
    />
  );
}

/** It runs from 0 to the whole change, since beside the reserves themselves the steps would be too small to see. */
export function Waterfall({ label, caption, steps }: { label: string; caption: string; steps: readonly Step[] }) {
  let level = 0;
  const bars = steps
    .map(({ name, amount, isTotal }) =>
      isTotal
        ? { name, amount, from: 0, to: amount, fill: 'var(--series-0)' }
        : { name, amount, from: level, to: (level += amount), fill: `var(--series-${amount < 0 ? 2 : 1})` },
    )
    .map((bar) => ({ ...bar, top: Math.max(bar.from, bar.to) }));
  const links = bars.slice(0, -1).map(({ name, to }, k) => ({ name, next: bars[k + 1].name, to }));
  const hasRoom = (width: number) => width / bars.length > 95;
  const isCramped = (width: number) => width / bars.length < 80;
  const options = (width: number): Plot.PlotOptions => ({
    height: 316,
    marginBottom: isCramped(width) ? 92 : 52,
    x: {
      domain: bars.map(({ name }) => name),
      label: caption,
      padding: 0.3,
      tickSize: 0,
      tickRotate: isCramped(width) ? -45 : 0,
    },
    y: { label: 'Change in reserve', tickFormat: compact, nice: true, insetTop: 14 },
    marks: [
      Plot.link(links, { x1: 'name', x2: 'next', y1: 'to', y2: 'to', strokeOpacity: 0.5, strokeDasharray: '2 3' }),
      Plot.barY(bars, { x: 'name', y1: 'from', y2: 'to', fill: 'fill', rx: 2 }),
      Plot.ruleY([0], { strokeOpacity: 0.4 }),
      Plot.text(width / bars.length < 44 ? bars.slice(-1) : bars, {
        x: 'name',
        y: 'top',
        text: ({ amount }: { amount: number }) =>
          (hasRoom(width) && Math.abs(amount) < 1e8 ? change : roughChange)(amount),
        dy: -9,
        fontWeight: 600,
      }),
    ],
  });
  return <Chart label={label} options={options} />;
}
