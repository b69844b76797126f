import { ScenarioBreakdown, ScenarioGroups } from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { count, GROUPINGS, money } from '../data/format';
import { useOperation } from '../data/operations';
import { Segments, SelectField } from '../ui/fields';
import { labelOfFactor, labelOfLevel, type Subject, useFactors, usePart } from './part';
import { ResultCard } from './result-card';

export const DEFAULT_FACTOR = 'product';

export function BreakdownCard({ subject }: { subject: Subject }) {
  const [{ factor = DEFAULT_FACTOR }, choose] = useAddress();
  const { narrow } = usePart();
  const factors = useFactors(subject.id, subject.version);
  const asked = useOperation(ScenarioBreakdown, { ...subject, by: factor });
  const parts = asked.result.data?.scenario?.result.only.breakdown ?? [];
  const rows = parts.map(({ levels: [level], result }) => ({ level, ...result }));
  const largest = Math.max(...rows.map(({ reserve }) => Math.abs(reserve)));
  return (
    <ResultCard
      title="Breakdown"
      note="Choose a row to see the page for that part of the book alone."
      controls={
        <div className="toolbar">
          <SelectField
            label="Break down by"
            value={factor}
            onChange={(value) => choose({ factor: value })}
            choices={factors.map(({ name }) => ({ id: name, name: labelOfFactor(name) }))}
          />
        </div>
      }
      from={asked}
      figures={{
        rows,
        columns: [
          {
            label: labelOfFactor(factor),
            value: ({ level }) => labelOfLevel(level),
            show: ({ level }) => (
              // A row that is out of date may be a level of another factor.
              <button className="level" onClick={() => !asked.isStale && narrow(factor, level)}>
                {labelOfLevel(level)}
              </button>
            ),
          },
          { label: 'Policies', value: ({ policyCount }) => policyCount, format: count },
          { label: 'Sum assured', value: (row) => row.sumAssured - row.annuityAmount, format: money },
          { label: 'Annuities a year', value: ({ annuityAmount }) => annuityAmount, format: money },
          { label: 'Reserve', value: ({ reserve }) => reserve, format: money },
          {
            label: 'Against the largest',
            value: ({ reserve }) => (largest ? reserve / largest : null),
            show: ({ reserve }) => (
              <span className="share" aria-hidden>
                <span
                  className={reserve < 0 ? 'negative' : undefined}
                  style={{ width: `${largest ? (100 * Math.abs(reserve)) / largest : 0}%` }}
                />
              </span>
            ),
          },
        ],
      }}
    />
  );
}

const { ISSUE_AGE, DURATION } = GROUPINGS;
const AGES = { DURATION, ISSUE_AGE };

/** For the two groupings that are not factors. */
export function GroupsCard({ subject }: { subject: Subject }) {
  const [address, choose] = useAddress();
  const by = oneOf(address.by ?? 'DURATION', GROUPINGS);
  const asked = useOperation(ScenarioGroups, { ...subject, by });
  return (
    <ResultCard
      title="Groups"
      controls={
        <div className="actions start">
          <Segments label="Group by" labels={AGES} value={by} onChange={(value) => choose({ by: value })} />
        </div>
      }
      from={asked}
      figures={{
        rows: asked.result.data?.scenario?.result.only.groups ?? [],
        columns: [
          { label: GROUPINGS[by], value: ({ key }) => labelOfLevel(key) },
          { label: 'Policies', value: ({ policyCount }) => policyCount, format: count },
          { label: 'Reserve', value: ({ reserve }) => reserve, format: money },
        ],
      }}
    />
  );
}
