import { ScenarioSensitivities } from '../../generated/operations';
import { cents, change, count, percentChange } from '../data/format';
import { useOperation } from '../data/operations';
import type { Subject } from './part';
import { ResultCard } from './result-card';

const SHOCKS = [
  ['Interest +1 point', 'interestUp'],
  ['Interest −1 point', 'interestDown'],
  ['Mortality +10%', 'mortalityUp'],
  ['Mortality −10%', 'mortalityDown'],
  ['Expenses +10%', 'expensesUp'],
] as const;

export function SensitivitiesCard({ subject }: { subject: Subject }) {
  const asked = useOperation(ScenarioSensitivities, subject);
  const { reserve, sensitivities } = asked.result.data?.scenario?.result.only ?? {};
  const { effectiveDuration, effectiveConvexity } = (asked.isStale ? undefined : sensitivities) ?? {};
  return (
    <ResultCard
      title="Sensitivities"
      note={
        effectiveDuration != null &&
        effectiveConvexity != null &&
        `Effective duration ${cents(effectiveDuration)} years; convexity ${count(effectiveConvexity)}.`
      }
      from={asked}
      figures={{
        rows: sensitivities ? SHOCKS.map(([shock, field]) => ({ shock, amount: sensitivities[field] })) : [],
        columns: [
          { label: 'Shock', value: ({ shock }) => shock },
          { label: 'Change in reserve', value: ({ amount }) => amount, format: change },
          {
            label: 'Share',
            value: ({ amount }) => (reserve ? amount / Math.abs(reserve) : null),
            format: percentChange,
          },
        ],
      }}
    />
  );
}
