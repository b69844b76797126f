import { Link } from 'wouter';
import type { ScenarioInputs } from '../../generated/operations';
import { describeBasis } from '../basis/describe';
import { moment } from '../data/format';
import { DataTable } from '../ui/data-table';
import { FiguresCard } from '../ui/downloads';
import { Card } from '../ui/layout';
import { comparisonQuery } from './comparison';

export type Scenario = NonNullable<ScenarioInputs['scenario']>;

export function Assumptions({ scenario }: { scenario: Scenario }) {
  const [valuation, pricing] = [describeBasis(scenario.basis), describeBasis(scenario.pricingBasis)];
  return (
    <FiguresCard
      title="Assumptions"
      rows={Object.keys(valuation)}
      columns={[
        { label: 'Assumption', value: (name) => name },
        { label: 'Valuation basis', value: (name) => valuation[name] },
        { label: 'Pricing basis', value: (name) => pricing[name] },
      ]}
    />
  );
}

export function History({ scenario: { id, version: shown, history } }: { scenario: Scenario }) {
  return (
    <Card title="History">
      <DataTable
        label="Versions"
        rows={history.nodes}
        columns={[
          {
            label: 'Version',
            value: ({ version }) => `${version} (shown)`,
            show: ({ version }) =>
              version === shown ? null : <Link href={`/scenarios/${id}?version=${version}`}>Version {version}</Link>,
          },
          { label: 'Name', value: ({ name }) => name },
          { label: 'Notes', value: ({ notes }) => notes },
          { label: 'Saved', value: ({ savedAt }) => moment(savedAt) },
          { label: 'Author', value: ({ author }) => author },
          { label: 'Release', value: ({ release }) => release },
          {
            label: 'Changes',
            value: () => null,
            show: ({ version }) =>
              version > 1 ? (
                <Link href={`/compare?${comparisonQuery([`${id}@${version - 1}`, `${id}@${version}`])}`}>
                  Against version {version - 1}
                </Link>
              ) : null,
          },
        ]}
      />
    </Card>
  );
}
