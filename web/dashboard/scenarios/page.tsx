import './scenarios.css';
import { Link } from 'wouter';
import { DeleteScenario, ScenarioInputs, ScenarioTotals } from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { count, METHODS, money } from '../data/format';
import { useOperation } from '../data/operations';
import { attempt, TypingError } from '../data/typed';
import { DeleteButton } from '../ui/delete-button';
import { ExportButton } from '../ui/downloads';
import { EditorsOnly } from '../ui/editors-only';
import { Loaded, Missing, Page, Stats, Warnings } from '../ui/layout';
import { BreakdownCard, DEFAULT_FACTOR, GroupsCard } from './breakdown';
import { CapitalCards } from './capital';
import { capitalInputsOf, capitalParameters } from './capital-inputs';
import { CashFlowsCard, PERIODS } from './cash-flows';
import { Assumptions, History, type Scenario } from './inputs';
import { exportPath, PartNotice, type Subject, usePart } from './part';
import { RulesCard } from './rules';
import { RunOffCard } from './run-off';
import { SensitivitiesCard } from './sensitivities';
import { TraceCard } from './trace';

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
  const subject = { id, version, where: usePart().where };
  const totals = useOperation(ScenarioTotals, subject);
  const result = totals.result.error ? undefined : totals.result.data?.scenario?.result.only;
  const latest = scenario.history.nodes[0].version;
  const lead = (
    <>
      {METHODS[method]} reserves of <Link href={`/books/${portfolio.id}`}>{portfolio.name}</Link>
      {valuationDate && ` at ${valuationDate}`}
      {floorAtZero && ', floored at 0'}
      {netPremiumBasis === 'PRICING' && ', with net premiums as priced'}. Version {version}. {notes}
    </>
  );
  return (
    <Page
      title={name}
      lead={lead}
      link={totals.link}
      actions={<Actions scenario={scenario} subject={subject} isLatest={version === latest} />}
    >
      <Warnings of={[...(result?.warnings ?? []), ...portfolio.warnings]} />
      {version < latest && (
        <p className="notice warning">
          This is version {version} of {latest}. <Link href={`/scenarios/${id}`}>See the latest</Link>.
        </p>
      )}
      <PartNotice />
      <Loaded from={totals}>{() => result && <Totals result={result} />}</Loaded>
      {/* These wait for the totals, so that the reserve comes first and a fault is shown once. */}
      {result && (
        <>
          <CashFlowsCard subject={subject} date={valuationDate} />
          <BreakdownCard subject={subject} />
          <div className="pair">
            <RunOffCard subject={subject} />
            <SensitivitiesCard subject={subject} />
          </div>
          <div className="pair">
            <GroupsCard subject={subject} />
            <RulesCard subject={subject} />
          </div>
          <CapitalCards subject={subject} isGross={method === 'GROSS'} />
          <TraceCard subject={subject} />
        </>
      )}
      <Assumptions scenario={scenario} />
      <History scenario={scenario} />
    </Page>
  );
}

function Totals({ result }: { result: NonNullable<ScenarioTotals['scenario']>['result']['only'] }) {
  return (
    <Stats
      figures={{
        Reserve: money(result.reserve),
        'Policies in force': count(result.policyCount),
        'Sum assured': money(result.sumAssured - result.annuityAmount),
        ...(result.annuityAmount > 0 && { 'Annuities a year': money(result.annuityAmount) }),
        'APV of benefits': money(result.benefitsApv),
        'APV of expenses': money(result.expensesApv),
        'APV of premiums': money(result.premiumsApv),
      }}
    />
  );
}

/** The downloads follow the page: its part of the book, its breakdown, its period and its capital. */
function Actions({ scenario, subject, isLatest }: { scenario: Scenario; subject: Subject; isLatest: boolean }) {
  const { id, name, method } = scenario;
  const [address] = useAddress();
  const capital = attempt(() =>
    address.capital && method === 'GROSS' ? capitalParameters(capitalInputsOf(address)) : [],
  );
  const choices = [
    ['by', address.factor ?? DEFAULT_FACTOR],
    ['period', oneOf(address.period, PERIODS)],
  ];
  return (
    <>
      <DeleteButton operation={DeleteScenario} id={id} question={`Delete “${name}” with all its versions?`} then="/" />
      <ExportButton path={exportPath(subject, 'policies.csv')} name="policies.csv">
        Policies as CSV
      </ExportButton>
      {!(capital instanceof TypingError) && (
        <ExportButton path={exportPath(subject, 'pack.xlsx', [...choices, ...capital])} name="valuation-pack.xlsx">
          Valuation pack
        </ExportButton>
      )}
      {isLatest && (
        <>
          <EditorsOnly>
            <Link className="button" href={`/runs/new?scenario=${id}`}>
              Run
            </Link>
            <Link className="button" href={`/scenarios/${id}/edit`}>
              Edit
            </Link>
          </EditorsOnly>
          <Link className="button primary" href={`/scenarios/new?from=${id}`}>
            Stress
          </Link>
        </>
      )}
    </>
  );
}
