import { ScenarioCapital, ScenarioRiskMargin } from '../../generated/operations';
import { useAddress } from '../data/address';
import { money } from '../data/format';
import { useOperation } from '../data/operations';
import { attempt, TypingError } from '../data/typed';
import { Lines } from '../ui/chart';
import { binder, Section, TextField } from '../ui/fields';
import { Card, Problem, Stats } from '../ui/layout';
import { type CapitalInputs, capitalInputsOf, COSTS, SHOCKS } from './capital-inputs';
import type { Subject } from './part';
import { ResultCard } from './result-card';

const TITLE = 'Capital and risk margin';
const SCOPE =
  'For life underwriting risk alone: it leaves out market, counterparty and operational risk, reinsurance and tax.';
const RISKS = [
  ['Mortality', 'mortality'],
  ['Longevity', 'longevity'],
  ['Lapse', 'lapse'],
  ['Expenses', 'expenses'],
  ['Catastrophe', 'catastrophe'],
  ['Diversification', 'diversification'],
  ['Total', 'total'],
] as const;

/** Worked out on request, since it values the book again for each shock and each future year. */
export function CapitalCards({ subject, isGross }: { subject: Subject; isGross: boolean }) {
  const [address, choose] = useAddress();
  const bound = binder(address, choose);
  if (!isGross)
    return (
      <Card title={TITLE} note="These need a scenario whose reserve method is Gross.">
        {null}
      </Card>
    );
  const inputs = attempt(() => capitalInputsOf(address));
  const fields = Object.entries({ ...SHOCKS, ...COSTS });
  return (
    <>
      <Card
        title={TITLE}
        note={`${SCOPE} While they are shown, the valuation pack has them too.`}
        actions={
          <button onClick={() => choose({ capital: address.capital ? undefined : 'yes' })}>
            {address.capital ? 'Hide the capital' : 'Work out the capital'}
          </button>
        }
      >
        <Section title="Shocks and cost" open={fields.some(([name]) => address[name])}>
          {fields.map(([name, [label, usual]]) => (
            <TextField key={name} label={label} unit="%" inputMode="decimal" placeholder={usual} {...bound(name)} />
          ))}
        </Section>
        {inputs instanceof TypingError && <Problem error={inputs} />}
      </Card>
      {address.capital && !(inputs instanceof TypingError) && (
        <div className="pair">
          <Risks subject={subject} inputs={inputs} />
          <RiskMargin subject={subject} inputs={inputs} />
        </div>
      )}
    </>
  );
}

function Risks({ subject, inputs: { shocks } }: { subject: Subject; inputs: CapitalInputs }) {
  const asked = useOperation(ScenarioCapital, { ...subject, shocks }, { debounce: true });
  const capital = asked.result.data?.scenario?.result.only.capital;
  return (
    <ResultCard
      title="Capital"
      note={
        capital &&
        !asked.isStale &&
        `Lapse is the largest of more lapses (${money(capital.lapseUp)}), fewer (${money(capital.lapseDown)}) and a mass lapse (${money(capital.massLapse)}).`
      }
      from={asked}
      figures={{
        rows: RISKS,
        columns: [
          {
            label: 'Risk',
            value: ([risk]) => risk,
            show: ([risk, field]) => (field === 'total' ? <strong>{risk}</strong> : null),
          },
          { label: 'Capital', value: ([, field]) => capital?.[field], format: money },
        ],
      }}
    />
  );
}

function RiskMargin({ subject, inputs }: { subject: Subject; inputs: CapitalInputs }) {
  const asked = useOperation(ScenarioRiskMargin, { ...subject, ...inputs }, { debounce: true });
  const { riskMargin = 0, projectedTotals = [] } = asked.result.data?.scenario?.result.only.capital ?? {};
  const points = projectedTotals.map((total, year) => [year, total] as const);
  return (
    <ResultCard
      title="Risk margin"
      note="The cost of holding each future year's capital, discounted."
      from={asked}
      chart={
        <>
          <Stats figures={{ 'Risk margin': money(riskMargin) }} />
          <Lines
            label="The capital, year by year"
            series={[{ name: 'Capital', points }]}
            x="Years from the valuation date"
            y="Capital"
            format={money}
          />
        </>
      }
      figures={{
        rows: points,
        columns: [
          { label: 'Year', value: ([year]) => year },
          { label: 'Capital', value: ([, total]) => total, format: money },
        ],
      }}
    />
  );
}
