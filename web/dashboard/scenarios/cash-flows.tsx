import * as Plot from '@observablehq/plot';
import { keysOf } from '../../../src/actuarial/records';
import { type Period, ScenarioCashFlows } from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { cents, compact, money } from '../data/format';
import { useOperation } from '../data/operations';
import { Chart } from '../ui/chart';
import { Segments } from '../ui/fields';
import type { Subject } from './part';
import { monthsAfter, periodsHolding } from './periods';
import { ResultCard } from './result-card';

type Flows = NonNullable<ScenarioCashFlows['scenario']>['result']['only']['cashFlows'];

export const PERIODS: Record<Period, string> = { YEAR: 'Year', QUARTER: 'Quarter', MONTH: 'Month' };
const PER_YEAR: Record<Period, number> = { YEAR: 1, QUARTER: 4, MONTH: 12 };
const HORIZONS = { all: 'To the end', '10y': '10 years', '3y': '3 years' };

export const LINES = {
  premiums: 'Premiums',
  deathBenefits: 'Death benefits',
  maturities: 'Maturities',
  annuities: 'Annuities',
  surrenders: 'Surrenders',
  expenses: 'Expenses',
  commission: 'Commission',
};
const COLOURS: Record<keyof typeof LINES, string> = {
  premiums: 'var(--series-0)',
  deathBenefits: 'var(--series-1)',
  maturities: 'var(--series-2)',
  annuities: 'var(--series-3)',
  surrenders: 'var(--series-4)',
  expenses: 'var(--series-5)',
  commission: 'var(--danger)',
};

/** The share of the money that the chart may leave off its end, where the bars would be too small to see. */
const TAIL = 0.001;

function rowsOf(flows: Flows, date: string | null) {
  return flows.ends.map((end, k) => {
    const amounts = keysOf(LINES).map((line) => (line === 'premiums' ? 1 : -1) * flows[line][k]);
    return {
      k,
      start: k ? flows.ends[k - 1] : 0,
      end,
      label: date ? monthsAfter(date, Math.round(12 * end)) : Number(end.toFixed(4)),
      amounts,
      net: amounts.reduce((sum, amount) => sum + amount, 0),
      size: amounts.reduce((sum, amount) => sum + Math.abs(amount), 0),
    };
  });
}

type Row = ReturnType<typeof rowsOf>[number];

export function CashFlowsCard({ subject, date }: { subject: Subject; date: string | null }) {
  const [address, choose] = useAddress();
  const period = oneOf(address.period, PERIODS);
  const horizon = oneOf(address.horizon ?? (period === 'MONTH' ? '3y' : 'all'), HORIZONS);
  const periods = horizon === 'all' ? null : parseInt(horizon) * PER_YEAR[period];
  const asked = useOperation(ScenarioCashFlows, { ...subject, period, periods });
  const flows = asked.result.data?.scenario?.result.only.cashFlows;
  const all = flows ? rowsOf(flows, date) : [];
  const sizes = all.map(({ size }) => size);
  const rows = all.slice(0, periodsHolding(sizes, 0));
  const drawn = all.slice(0, periodsHolding(sizes, TAIL));
  const column = (label: string, field: keyof Flows, format = money) => ({
    label,
    value: ({ k }: Row) => flows?.[field][k],
    format,
  });
  return (
    <ResultCard
      title="Cash flows"
      note={`Expected, and not discounted: income above the line, outgo below.${
        drawn.length < rows.length ? ' The chart stops when under 0.1% of the money is left; the figures go on.' : ''
      }`}
      controls={
        <div className="actions start">
          <Segments label="Period" labels={PERIODS} value={period} onChange={(value) => choose({ period: value })} />
          <Segments
            label="Horizon"
            labels={HORIZONS}
            value={horizon}
            onChange={(value) => choose({ horizon: value })}
          />
        </div>
      }
      from={asked}
      chart={drawn.length ? <Bars rows={drawn} date={date} /> : <p className="muted">Nothing is left to pay.</p>}
      figures={{
        rows,
        columns: [
          { label: date ? 'Period to' : 'Period to, in years', value: ({ label }) => label },
          ...keysOf(LINES).map((line) => column(LINES[line], line)),
          { label: 'Net income', value: ({ net }) => net, format: money },
          column('Interest', 'interest'),
          column('Reserve, no floor', 'reserve'),
          column('Policies', 'policyCount', cents),
        ],
      }}
    />
  );
}

function Bars({ rows, date }: { rows: readonly Row[]; date: string | null }) {
  const at = (years: number) => (date ? new Date(monthsAfter(date, Math.round(12 * years))) : years);
  const lines = keysOf(LINES)
    .map((line, k) => ({ name: LINES[line], colour: COLOURS[line], k }))
    .filter(({ k }) => rows.some(({ amounts }) => amounts[k] !== 0));
  const bars = rows.flatMap(({ start, end, amounts }) =>
    lines.map(({ colour, k }) => ({ from: at(start), to: at(end), amount: amounts[k], colour })),
  );
  const middle = ({ start, end }: Row) => (date ? new Date((+at(start) + +at(end)) / 2) : (start + end) / 2);
  const describe = ({ label, amounts, net }: Row) =>
    [`To ${label}`, ...lines.map(({ name, k }) => `${name}: ${money(amounts[k])}`), `Net: ${money(net)}`].join('\n');
  const options = (width: number): Plot.PlotOptions => {
    const inset = width / rows.length > 6 ? 0.75 : 0;
    return {
      height: 340,
      x: date ? { type: 'utc', label: null } : { label: 'Years from the valuation date' },
      y: { label: 'Amount in the period', tickFormat: compact, nice: true },
      color: { type: 'identity' },
      marks: [
        Plot.rectY(bars, { x1: 'from', x2: 'to', y: 'amount', fill: 'colour', insetLeft: inset, insetRight: inset }),
        Plot.ruleY([0], { strokeOpacity: 0.6 }),
        Plot.line(rows, { x: middle, y: 'net', stroke: 'var(--text)', strokeWidth: 1.5 }),
        Plot.tip(rows, Plot.pointerX({ x: middle, y: 'net', title: describe })),
      ],
    };
  };
  return (
    <div>
      <ul className="legend">
        {[...lines, { name: 'Net', colour: 'var(--text)' }].map(({ name, colour }) => (
          <li key={name}>
            <span style={{ background: colour }} />
            {name}
          </li>
        ))}
      </ul>
      <Chart label="Cash flows in each period, stacked by line" options={options} />
    </div>
  );
}
