import { Link } from 'wouter';
import { DeleteScenario, RunOff, ScenarioInputs, ScenarioResult } from '../../generated/operations';
import { describeBasis } from '../basis/describe';
import { oneOf, useAddress } from '../data/address';
import { cents, change, count, GROUPINGS, METHODS, moment, money, percentChange } from '../data/format';
import { useOperation } from '../data/operations';
import { Lines } from '../ui/chart';
import { DataTable } from '../ui/data-table';
import { DeleteButton } from '../ui/delete-button';
import { ExportButton, FiguresCard } from '../ui/downloads';
import { Segments } from '../ui/fields';
import { Card, Loaded, Missing, Page, Stats, Warnings } from '../ui/layout';
import { comparisonQuery, runOffOf } from './comparison';

type Scenario = NonNullable<ScenarioInputs['scenario']>;

export function ScenarioPage({ id }: { id: string }) {
  const [{ version }] = useAddress();
  const inputs = useOperation(ScenarioInputs, { id, version: version ? Number(version) : null });
  return (
    <Loaded from={inputs}>
      {({ scenario }) => (scenario ? <Details scenario={scenario} /> : <Missing what="scenario" />)}
    </Loaded>
  );
}

function Details({ scenario }: { scenario: Scenario }) {
  const { id, version, name, notes, method, portfolio, valuationDate, floorAtZero, netPremiumBasis } = scenario;
  const [address, choose] = useAddress();
  const by = oneOf(address.by, GROUPINGS);
  const result = useOperation(ScenarioResult, { id, version, by });
  const latest = scenario.history.nodes[0].version;
  const facts = [
    `${METHODS[method]} reserves of “${portfolio.name}”${valuationDate ? ` at ${valuationDate}` : ''}`,
    floorAtZero && 'floored at 0',
    netPremiumBasis === 'PRICING' && 'with net premiums as priced',
  ];
  const actions = (
    <>
      <DeleteButton operation={DeleteScenario} id={id} question={`Delete “${name}” with all its versions?`} then="/" />
      <ExportButton path={`scenarios/${id}/policies.csv?version=${version}`} name="policies.csv">
        Policies as CSV
      </ExportButton>
      {version === latest && (
        <>
          <Link className="button" href={`/runs/new?scenario=${id}`}>
            Run
          </Link>
          <Link className="button" href={`/scenarios/${id}/edit`}>
            Edit
          </Link>
          <Link className="button primary" href={`/scenarios/new?from=${id}`}>
            Stress
          </Link>
        </>
      )}
    </>
  );
  return (
    <Page
      title={name}
      lead={`${facts.filter(Boolean).join(', ')}. Version ${version}. ${notes ?? ''}`}
      link={result.link}
      actions={actions}
    >
      {version < latest && (
        <p className="notice warning">
          This is version {version} of {latest}. <Link href={`/scenarios/${id}`}>See the latest</Link>.
        </p>
      )}
      <Loaded from={result}>
        {({ scenario: valued }) => {
          if (!valued) return null;
          const { reserve, policyCount, sumAssured, benefitsApv, expensesApv, premiumsApv, groups, warnings } =
            valued.result;
          const apvs = {
            'APV of benefits': money(benefitsApv),
            'APV of expenses': money(expensesApv),
            'APV of premiums': money(premiumsApv),
          };
          return (
            <>
              <Warnings of={[...warnings, ...portfolio.warnings]} />
              <Stats
                figures={{
                  Reserve: money(reserve),
                  'Policies in force': count(policyCount),
                  'Sum assured': money(sumAssured),
                  ...apvs,
                }}
              />
              <div className="pair">
                <FiguresCard
                  title="Groups"
                  actions={
                    <Segments
                      label="Group by"
                      labels={GROUPINGS}
                      value={by}
                      onChange={(value) => choose({ by: value })}
                    />
                  }
                  rows={groups}
                  columns={[
                    { label: GROUPINGS[by], value: ({ key }) => key || 'None' },
                    { label: 'Policies', value: (group) => group.policyCount, format: count },
                    { label: 'Sum assured', value: (group) => group.sumAssured, format: money },
                    { label: 'Reserve', value: (group) => group.reserve, format: money },
                  ]}
                />
                <Sensitivities result={valued.result} />
              </div>
              <RunOffCard id={id} version={version} />
            </>
          );
        }}
      </Loaded>
      <Assumptions scenario={scenario} />
      <History scenario={scenario} />
    </Page>
  );
}

function Sensitivities({
  result: { sensitivities, reserve },
}: {
  result: NonNullable<ScenarioResult['scenario']>['result'];
}) {
  const { interestUp, interestDown, mortalityUp, mortalityDown, expensesUp, effectiveDuration, effectiveConvexity } =
    sensitivities;
  const shocks = {
    'Interest +1 point': interestUp,
    'Interest −1 point': interestDown,
    'Mortality +10%': mortalityUp,
    'Mortality −10%': mortalityDown,
    'Expenses +10%': expensesUp,
  };
  return (
    <FiguresCard
      title="Sensitivities"
      note={
        effectiveDuration !== null &&
        effectiveConvexity !== null &&
        `Effective duration ${cents(effectiveDuration)} years; convexity ${count(effectiveConvexity)}.`
      }
      rows={Object.entries(shocks)}
      columns={[
        { label: 'Shock', value: ([shock]) => shock },
        { label: 'Change in reserve', value: ([, amount]) => amount, format: change },
        { label: 'Share', value: ([, amount]) => (reserve ? amount / Math.abs(reserve) : null), format: percentChange },
      ]}
    />
  );
}

function RunOffCard({ id, version }: { id: string; version: number }) {
  const runOff = useOperation(RunOff, { id, version });
  return (
    <Loaded from={runOff}>
      {({ scenario }) => {
        if (!scenario) return null;
        const { projection } = scenario.result;
        const flows = { Benefits: 'benefits', Premiums: 'premiums', Expenses: 'expenses' } as const;
        const series = Object.entries(flows).map(([name, flow]) => ({
          name,
          points: projection.map((row) => [row.year, row[flow]] as const),
        }));
        const x = 'Years from the valuation date';
        return (
          <FiguresCard
            title="Run-off"
            note="Expected, and not discounted."
            chart={
              <div className="pair level">
                <Lines
                  label="The reserve, year by year"
                  series={[{ name: 'Reserve', points: runOffOf(scenario.result) }]}
                  x={x}
                  y="Reserve"
                  format={money}
                />
                <Lines label="Cash flows, year by year" series={series} x={x} y="Amount in the year" format={money} />
              </div>
            }
            rows={projection}
            columns={[
              { label: 'Year', value: ({ year }) => year },
              { label: 'Policies', value: ({ policyCount }) => policyCount, format: cents },
              ...Object.entries({ ...flows, Reserve: 'reserve' } as const).map(([label, field]) => ({
                label,
                value: (row: (typeof projection)[0]) => row[field],
                format: money,
              })),
            ]}
          />
        );
      }}
    </Loaded>
  );
}

function Assumptions({ scenario }: { scenario: Scenario }) {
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

function History({ scenario: { id, version: shown, history } }: { scenario: Scenario }) {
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
