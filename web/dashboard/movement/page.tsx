import '../scenarios/scenarios.css';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import {
  MovementAttribution,
  MovementChoices,
  MovementSteps,
  type MovementStepsVariables,
} from '../../generated/operations';
import { useAddress } from '../data/address';
import { change, DRIVERS, METHODS, money } from '../data/format';
import { useOperation } from '../data/operations';
import { exportPath, labelOfFactor, labelOfLevel, PartNotice, useFactors, usePart } from '../scenarios/part';
import { ResultCard } from '../scenarios/result-card';
import { Waterfall } from '../scenarios/waterfall';
import { ExportButton, FiguresCard } from '../ui/downloads';
import { SelectField } from '../ui/fields';
import { Card, Empty, Loaded, Page, Problem, Stats, Warnings } from '../ui/layout';
import { suitedPair } from './pair';
import { STEPS, type Steps } from './steps';

type Choice = MovementChoices['scenarios']['nodes'][number];

const HEAD = { title: 'Movement', lead: 'How one reserve became a later one, step by step.' };

export function MovementPage() {
  const choices = useOperation(MovementChoices, {});
  const [address] = useAddress();
  const scenarios = choices.result.data?.scenarios.nodes ?? [];
  const named = [address.opening, address.closing].map((id) => scenarios.find((each) => each.id === id));
  // Another scenario never stands in for one that the address names.
  const isLost = [address.opening, address.closing].some((id, k) => id && !named[k]);
  const { opening, closing } = isLost ? { opening: named[0], closing: named[1] } : suitedPair(scenarios, ...named);
  const pickers = <Pickers scenarios={scenarios} opening={opening} closing={closing} />;
  if (opening && closing) return <Between opening={opening} closing={closing} pickers={pickers} />;
  return (
    <Page {...HEAD} link={choices.link}>
      <Loaded from={choices}>
        {() => (
          <>
            <div className="toolbar roomy">{pickers}</div>
            {isLost && <Problem error={new Error('There is no such scenario. It may have been deleted.')} />}
            <Empty title="Choose two scenarios">
              <p>They need the same reserve method, valuation dates in order, and policy numbers to match by.</p>
            </Empty>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Pickers({
  scenarios,
  opening,
  closing,
}: {
  scenarios: readonly Choice[];
  opening?: Choice;
  closing?: Choice;
}) {
  const [, choose] = useAddress();
  const choices = scenarios.map(({ id, name, valuationDate, method }) => ({
    id,
    name: `${name} (${valuationDate ?? 'no date'}, ${METHODS[method].toLowerCase()})`,
  }));
  const chosen = { opening: opening?.id, closing: closing?.id };
  return (
    <>
      <SelectField
        label="Opening"
        choices={choices}
        value={opening?.id ?? ''}
        onChange={(id) => choose({ ...chosen, opening: id })}
      />
      <SelectField
        label="Closing"
        choices={choices}
        value={closing?.id ?? ''}
        onChange={(id) => choose({ ...chosen, closing: id })}
      />
    </>
  );
}

function Between({ opening, closing, pickers }: { opening: Choice; closing: Choice; pickers: ReactNode }) {
  const { where, narrow } = usePart();
  const [from, to] = [opening, closing].map(({ id, version }) => ({ id, version }));
  const variables = { opening: from, closing: to, where };
  const asked = useOperation(MovementSteps, variables);
  const parts = useFactors(to.id, to.version).flatMap(({ name, levels }) => levels.map((level) => ({ name, level })));
  const pack = exportPath({ ...to, where }, 'pack.xlsx', [['opening', `${from.id}@${from.version}`]]);
  return (
    <Page
      {...HEAD}
      link={asked.link}
      actions={
        <ExportButton path={pack} name="valuation-pack.xlsx">
          Valuation pack
        </ExportButton>
      }
    >
      <div className="toolbar roomy">
        {pickers}
        <SelectField
          label="Keep only"
          none={where.length ? 'A further part…' : 'The whole book'}
          value=""
          choices={parts.map(({ name, level }, k) => ({
            id: String(k),
            name: `${labelOfFactor(name)}: ${labelOfLevel(level)}`,
          }))}
          onChange={(k) => narrow(parts[Number(k)].name, parts[Number(k)].level)}
        />
      </div>
      <PartNotice />
      <Loaded from={asked}>
        {({ movement }) =>
          movement && (
            <>
              <Warnings of={movement.warnings} />
              <Walk movement={movement} opening={opening} closing={closing} />
              <Drivers variables={variables} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function Walk({ movement, opening, closing }: { movement: Steps; opening: Choice; closing: Choice }) {
  const { only } = usePart();
  const whole = movement.closing - movement.opening;
  const changes = STEPS.filter(({ isLevel }) => !isLevel).map(({ name, field }) => ({ name, amount: movement[field] }));
  const link = ({ id, name }: Choice) => (
    <Link href={`/scenarios/${id}?${new URLSearchParams(only.map((text) => ['only', text]))}`}>{name}</Link>
  );
  return (
    <>
      <Stats
        figures={{
          'Opening reserve': money(movement.opening),
          Change: change(whole),
          'Closing reserve': money(movement.closing),
        }}
      />
      <Card
        title="From opening to closing"
        note={
          <>
            From {link(opening)} to {link(closing)}. The steps add up, with nothing left over.
          </>
        }
      >
        <Waterfall
          label="A waterfall from the opening reserve to the closing one"
          caption={`From ${money(movement.opening)} to ${money(movement.closing)}`}
          steps={[
            ...changes.filter(({ amount }) => Math.abs(amount) >= 0.5),
            { name: 'Total', amount: whole, isTotal: true },
          ]}
        />
      </Card>
      <FiguresCard
        title="Steps"
        rows={STEPS}
        columns={[
          {
            label: 'Step',
            value: ({ name }) => name,
            show: ({ name, isLevel }) => (isLevel ? <strong>{name}</strong> : null),
          },
          {
            label: 'Amount',
            value: ({ field }) => movement[field],
            format: change,
            show: ({ field, isLevel }) => (isLevel ? <strong>{money(movement[field])}</strong> : null),
          },
          {
            label: 'What it is',
            value: ({ meaning }) => meaning,
            show: ({ meaning }) => <span className="meaning">{meaning}</span>,
          },
        ]}
      />
    </>
  );
}

/** Asked for apart, since it values the closing book on every mixture of the two bases. */
function Drivers({ variables }: { variables: MovementStepsVariables }) {
  const asked = useOperation(MovementAttribution, variables);
  return (
    <ResultCard
      title="Assumption changes"
      note="Each driver's effect, averaged over every order of the changes. Interest is against the opening basis's forward rates."
      from={asked}
      figures={{
        rows: asked.result.data?.movement?.attribution ?? [],
        columns: [
          { label: 'Driver', value: ({ driver }) => DRIVERS[driver] },
          { label: 'Change in reserve', value: ({ amount }) => amount, format: change },
        ],
      }}
    />
  );
}
