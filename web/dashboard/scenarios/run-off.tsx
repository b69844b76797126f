import { RunOff } from '../../generated/operations';
import { cents, money } from '../data/format';
import { useOperation } from '../data/operations';
import { Lines } from '../ui/chart';
import { runOffOf } from './comparison';
import type { Subject } from './part';
import { ResultCard } from './result-card';

const AMOUNTS = { Benefits: 'benefits', Premiums: 'premiums', Expenses: 'expenses', Reserve: 'reserve' } as const;

export function RunOffCard({ subject }: { subject: Subject }) {
  const asked = useOperation(RunOff, subject);
  const result = asked.result.data?.scenario?.result.only;
  const rows = result?.projection ?? [];
  return (
    <ResultCard
      title="Run-off"
      note="The reserve of the policies expected to be in force."
      from={asked}
      chart={
        <Lines
          label="The reserve, year by year"
          series={[{ name: 'Reserve', points: result ? runOffOf(result) : [] }]}
          x="Years from the valuation date"
          y="Reserve"
          format={money}
        />
      }
      figures={{
        rows,
        columns: [
          { label: 'Year', value: ({ year }) => year },
          { label: 'Policies', value: ({ policyCount }) => policyCount, format: cents },
          ...Object.entries(AMOUNTS).map(([label, field]) => ({
            label,
            value: (row: (typeof rows)[number]) => row[field],
            format: money,
          })),
        ],
      }}
    />
  );
}
