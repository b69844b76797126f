import { Link } from 'wouter';
import { Catalog, Compare, type Compared, CompareRunOff, type ScenarioRefInput } from '../../generated/operations';
import { labelOfInput, showInput } from '../basis/describe';
import { oneOf, useAddress, useParameters } from '../data/address';
import { change, count, DRIVERS, GROUPINGS, money, percentChange } from '../data/format';
import { useOperation } from '../data/operations';
import { Lines } from '../ui/chart';
import { FiguresCard } from '../ui/downloads';
import { Segments, SelectField } from '../ui/fields';
import { Card, Loaded, Page, Warnings } from '../ui/layout';
import { DriverWaterfall } from './waterfall';

type Comparison = NonNullable<Compare['compare']>;
type Named = Pick<Compared, 'id' | 'name' | 'version'>;

/** Each is an id, or id@version. The dashboard's route and the export's take the same. */
export function comparisonQuery(scenarios: readonly string[]): string {
  return new URLSearchParams(scenarios.map((scenario) => ['scenario', scenario])).toString();
}

export function runOffOf({
  reserve,
  projection,
}: {
  reserve: number;
  projection: readonly { year: number; reserve: number }[];
}) {
  return [[0, reserve] as const, ...projection.map((row) => [row.year, row.reserve] as const)];
}

const nameOf = ({ name, version }: Named) => (version > 1 ? `${name} (v${version})` : name);

export function ComparisonPage() {
  const parameters = useParameters();
  const [address] = useAddress();
  const scenarios = parameters.getAll('scenario').map((text) => {
    const [id, version] = text.split('@');
    return { id, version: version ? Number(version) : null };
  });
  const comparison = useOperation(Compare, { scenarios, by: oneOf(address.by, GROUPINGS) });
  const baseline = comparison.result.data?.compare?.baseline;
  return (
    <Page
      title="Comparison"
      lead={baseline && `What moved the reserve from “${nameOf(baseline)}”, and why.`}
      link={comparison.link}
    >
      <Loaded from={comparison}>
        {({ compare }) => compare && <Findings comparison={compare} scenarios={scenarios} />}
      </Loaded>
    </Page>
  );
}

function Findings({
  comparison: { baseline, differences, warnings },
  scenarios,
}: {
  comparison: Comparison;
  scenarios: ScenarioRefInput[];
}) {
  const [address, choose] = useAddress();
  const catalog = useOperation(Catalog, {}).result.data;
  const by = oneOf(address.by, GROUPINGS);
  const { scenario, inputChanges, attribution, groups } = differences[Number(address.against ?? 0)] ?? differences[0];
  const all = [{ scenario: baseline, reserveChange: null }, ...differences];
  const [before, after] = [baseline.result.reserve, scenario.result.reserve];
  return (
    <>
      <Warnings of={warnings} />
      <FiguresCard
        title="Totals"
        rows={all}
        columns={[
          {
            label: 'Scenario',
            value: (row) => nameOf(row.scenario),
            show: ({ scenario: each }) => (
              <Link href={`/scenarios/${each.id}?version=${each.version}`}>{nameOf(each)}</Link>
            ),
          },
          { label: 'Reserve', value: (row) => row.scenario.result.reserve, format: money },
          { label: 'Change', value: ({ reserveChange }) => reserveChange, format: change },
          {
            label: 'Share',
            value: ({ reserveChange }) => (reserveChange !== null && before ? reserveChange / Math.abs(before) : null),
            format: percentChange,
          },
          { label: 'Policies', value: (row) => row.scenario.result.policyCount, format: count },
          { label: 'APV of benefits', value: (row) => row.scenario.result.benefitsApv, format: money },
          { label: 'APV of expenses', value: (row) => row.scenario.result.expensesApv, format: money },
          { label: 'APV of premiums', value: (row) => row.scenario.result.premiumsApv, format: money },
        ]}
      />
      {differences.length > 1 && (
        <SelectField
          label="Explain the change to"
          value={address.against ?? '0'}
          onChange={(against) => choose({ against })}
          choices={differences.map((each, k) => ({ id: String(k), name: nameOf(each.scenario) }))}
        />
      )}
      <div className="pair">
        <FiguresCard
          title="Attribution"
          note="Each driver's effect, averaged over every order of the changes."
          chart={<DriverWaterfall before={before} after={after} steps={attribution} />}
          rows={attribution}
          columns={[
            { label: 'Driver', value: ({ driver }) => DRIVERS[driver] },
            { label: 'Change in reserve', value: ({ amount }) => amount, format: change },
          ]}
        />
        <RunOffs scenarios={scenarios} />
      </div>
      <div className="pair">
        {inputChanges.length ? (
          <FiguresCard
            title="Inputs that differ"
            rows={inputChanges}
            columns={[
              { label: 'Driver', value: ({ driver }) => DRIVERS[driver] },
              { label: 'Input', value: ({ input }) => labelOfInput(input) },
              { label: 'Baseline', value: ({ input, oldValue }) => showInput(input, oldValue, catalog) },
              { label: 'Scenario', value: ({ input, newValue }) => showInput(input, newValue, catalog) },
            ]}
          />
        ) : (
          <Card title="Inputs that differ">
            <p className="muted">None: the two have the same inputs.</p>
          </Card>
        )}
        <FiguresCard
          title="Groups"
          actions={
            <Segments label="Group by" labels={GROUPINGS} value={by} onChange={(value) => choose({ by: value })} />
          }
          rows={groups}
          columns={[
            { label: GROUPINGS[by], value: ({ key }) => key || 'None' },
            { label: 'Baseline', value: ({ baselineReserve }) => baselineReserve, format: money },
            { label: 'Scenario', value: ({ reserve }) => reserve, format: money },
            { label: 'Change', value: ({ reserveChange }) => reserveChange, format: change },
          ]}
        />
      </div>
    </>
  );
}

/** Asked for apart, since it takes longer than all the rest. */
function RunOffs({ scenarios }: { scenarios: ScenarioRefInput[] }) {
  const runOffs = useOperation(CompareRunOff, { scenarios });
  return (
    <Loaded from={runOffs}>
      {({ compare }) => {
        const all = compare ? [compare.baseline, ...compare.differences.map(({ scenario }) => scenario)] : [];
        const series = all.map((scenario) => ({ name: nameOf(scenario), points: runOffOf(scenario.result) }));
        return (
          <FiguresCard
            title="Run-off"
            note="The reserve of the policies expected to be in force."
            chart={
              <Lines
                label="Each scenario's reserve, year by year"
                series={series}
                x="Years from the valuation date"
                y="Reserve"
                format={money}
              />
            }
            rows={Array.from({ length: Math.max(...series.map(({ points }) => points.length)) }, (_, year) => year)}
            columns={[
              { label: 'Year', value: (year) => year },
              ...series.map(({ name, points }) => ({
                label: name,
                value: (year: number) => points.at(year)?.[1],
                format: money,
              })),
            ]}
          />
        );
      }}
    </Loaded>
  );
}
