import * as Plot from '@observablehq/plot';
import { Profit, type ProfitVariables, type QuoteVariables } from '../../generated/operations';
import type { Values } from '../data/address';
import { cents, compact, percent } from '../data/format';
import { useOperation } from '../data/operations';
import { attempt, readNumber, TypingError } from '../data/typed';
import { Chart, colourOf } from '../ui/chart';
import { type Figures, FoldedTable } from '../ui/data-table';
import { CsvButton } from '../ui/downloads';
import { binder, TextField } from '../ui/fields';
import { Card, GraphiqlLink, Loaded, Problem, Stats } from '../ui/layout';

export function ProfitCard({
  quote,
  values,
  onChange,
}: {
  quote: QuoteVariables;
  values: Values;
  onChange: (changes: Values) => void;
}) {
  const { earned = '', level = '', riskDiscountRate = '' } = values;
  const variables = attempt(() => ({
    ...quote,
    riskDiscountRate: readNumber('Risk discount rate', riskDiscountRate, '%'),
    experience: {
      ...quote.basis,
      ...(earned.trim() && {
        interestRate: readNumber('Interest earned', earned, '%'),
        yieldCurve: null,
        yieldCurveFrom: null,
      }),
      ...(level.trim() && {
        rating: { ...quote.basis.rating, rateMultiplier: readNumber('Actual mortality level', level, '%') },
      }),
    },
  }));
  const bound = binder(values, onChange);
  const field = (label: string, name: string, placeholder?: string) => (
    <TextField label={label} unit="%" inputMode="decimal" placeholder={placeholder} {...bound(name)} />
  );
  return (
    <Card
      title="Profit signature"
      note="The policy pays the gross premium, holds net reserves, and meets this experience."
    >
      <div className="toolbar">
        {field('Risk discount rate', 'riskDiscountRate')}
        {field('Interest earned', 'earned', 'As priced')}
        {field('Actual mortality level', 'level', 'As priced')}
      </div>
      {variables instanceof TypingError ? <Problem error={variables} /> : <Signature variables={variables} />}
    </Card>
  );
}

function Signature({ variables }: { variables: ProfitVariables }) {
  const profit = useOperation(Profit, variables, { debounce: true });
  return (
    <Loaded from={profit}>
      {({ assume }) => {
        if (!assume) return null;
        const {
          profitVector,
          profitSignature,
          netPresentValue,
          profitMargin,
          internalRateOfReturn: irr,
          discountedPaybackYear: payback,
        } = assume.value.profitTest;
        const rows = profitSignature.map((signature, k) => ({ year: k + 1, signature, vector: profitVector[k] }));
        // Where the profit comes first, the rate is that of a loan, and a low one is good.
        const hasOutlay = profitSignature[0] < 0;
        const returned = irr === null ? 'No single rate' : percent(irr);
        type Row = (typeof rows)[0];
        const figures: Figures<Row> = {
          rows,
          columns: [
            { label: 'Year', value: ({ year }) => year },
            { label: 'Per policy in force', value: ({ vector }) => vector, format: cents },
            { label: 'Per policy issued', value: ({ signature }) => signature, format: cents },
          ],
        };
        const options: Plot.PlotOptions = {
          height: 240,
          x: { label: 'Policy year' },
          y: { label: 'Profit per policy issued', tickFormat: compact, nice: true },
          marks: [
            Plot.rectY(rows, {
              ...{ x1: ({ year }: Row) => year - 0.4, x2: ({ year }: Row) => year + 0.4, y: 'signature', tip: true },
              fill: ({ signature }: Row) => colourOf(signature < 0 ? 1 : 0),
              title: ({ year, signature }: Row) => `Year ${year}: ${cents(signature)}`,
            }),
            Plot.ruleY([0], { strokeOpacity: 0.4 }),
          ],
        };
        return (
          <>
            <Stats
              figures={{
                'Net present value': cents(netPresentValue),
                Margin: percent(profitMargin),
                'Internal rate of return': hasOutlay ? returned : 'No outlay',
                'Payback year': String(payback ?? 'Never'),
              }}
            />
            <Chart label="The profit in each policy year" options={options} />
            <div className="actions">
              <GraphiqlLink href={profit.link} />
              <CsvButton title="Profit signature" {...figures} />
            </div>
            <FoldedTable label="Profits" {...figures} />
          </>
        );
      }}
    </Loaded>
  );
}
