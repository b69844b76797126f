import { type SubmitEvent, useState } from 'react';
import { useLocation } from 'wouter';
import {
  Catalog,
  Preview,
  SaveScenario,
  type ScenarioInput,
  ScenarioInputs,
  ScenarioReserve,
} from '../../generated/operations';
import { BasisFields } from '../basis/fields';
import { patchOf, valuesOf } from '../basis/values';
import { oneOf, useAddress, type Values } from '../data/address';
import { change as signed, count, METHODS, money } from '../data/format';
import { useAction, useOperation } from '../data/operations';
import { attempt, TypingError } from '../data/typed';
import { binder, CheckField, choicesOf, Section, SelectField, TextField } from '../ui/fields';
import { Card, GraphiqlLink, Loaded, Missing, Page, Problem, Stats, Warnings } from '../ui/layout';
import { comparisonQuery } from '../scenarios/comparison';

type Start = NonNullable<ScenarioInputs['scenario']>;

const NET_PREMIUMS = { VALUATION: 'On this basis', PRICING: 'As priced' };

/** For a new scenario, a stress of the one that the URL names as `from`, or a new version of the one being edited. */
export function ScenarioFormPage({ editing }: { editing?: string }) {
  const [{ from = editing }] = useAddress();
  const catalog = useOperation(Catalog, {});
  return (
    <Loaded from={catalog}>
      {(data) =>
        from ? <FormFrom id={from} catalog={data} isEdit={editing !== undefined} /> : <Form catalog={data} />
      }
    </Loaded>
  );
}

function FormFrom({ id, ...props }: { id: string; catalog: Catalog; isEdit: boolean }) {
  const start = useOperation(ScenarioInputs, { id });
  return (
    <Loaded from={start}>
      {({ scenario }) => (scenario ? <Form start={scenario} {...props} /> : <Missing what="scenario" />)}
    </Loaded>
  );
}

function defaultsOf(catalog: Catalog, start: Start | undefined, isEdit: boolean): Values {
  if (!start) {
    const yearEnd = `${new Date().getFullYear()}-12-31`;
    return { portfolio: catalog.portfolios.nodes.at(-1)?.id, valuationDate: yearEnd, table: 'sult', interestRate: '5' };
  }
  return {
    name: isEdit ? start.name : `${start.name}, stressed`.slice(0, 200),
    notes: isEdit ? (start.notes ?? '') : '',
    ...{ portfolio: start.portfolio.id, valuationDate: start.valuationDate ?? '', method: start.method },
    ...{ netPremiumBasis: start.netPremiumBasis, floorAtZero: start.floorAtZero ? 'yes' : '' },
  };
}

function Form({ catalog, start, isEdit = false }: { catalog: Catalog; start?: Start; isEdit?: boolean }) {
  const [changes, change] = useAddress();
  const [, navigate] = useLocation();
  // The version that was there when the form opened, whatever is read later.
  const [expectedVersion] = useState(start?.version);
  const [stored, given] = [valuesOf(start?.basis), { ...defaultsOf(catalog, start, isEdit), ...changes }];
  const values = { ...stored, ...given };
  const bound = binder(values, change);
  const scenario = attempt((): ScenarioInput => {
    if (!values.portfolio) throw new TypingError('Choose a portfolio, or upload one first.');
    return {
      ...{
        from: start?.id,
        portfolio: values.portfolio,
        valuationDate: values.valuationDate === '' ? null : values.valuationDate,
      },
      ...{ method: oneOf(values.method, METHODS), netPremiumBasis: oneOf(values.netPremiumBasis, NET_PREMIUMS) },
      floorAtZero: Boolean(values.floorAtZero),
      basis: patchOf(stored, given),
    };
  });

  const save = useAction(SaveScenario, ({ saveScenario: { id } }) =>
    navigate(start && !isEdit ? `/compare?${comparisonQuery([start.id, id])}` : `/scenarios/${id}`),
  );
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    if (scenario instanceof TypingError) return;
    const version = isEdit ? { id: start?.id, expectedVersion } : {};
    save.mutate({ ...version, name: values.name ?? '', notes: values.notes === '' ? null : values.notes, scenario });
  };
  const riskClasses = catalog.portfolios.nodes.find(({ id }) => id === values.portfolio)?.riskClasses;
  const lead = start
    ? 'Gross premiums stay as they were priced, whatever you change here.'
    : 'This basis also prices any policy that has no premium.';
  return (
    <Page title={start ? `${isEdit ? 'Edit' : 'Stress'} “${start.name}”` : 'New scenario'} lead={lead}>
      <form className="split wide-first" onSubmit={submit}>
        <div className="card">
          <Section title="Scenario" open>
            <TextField wide label="Name" required maxLength={200} {...bound('name')} />
            <TextField wide label="Notes" {...bound('notes')} />
            <SelectField label="Portfolio" choices={catalog.portfolios.nodes} {...bound('portfolio')} />
            <TextField label="Valuation date" type="date" {...bound('valuationDate')} />
            <SelectField
              label="Reserve method"
              choices={choicesOf(METHODS)}
              {...bound('method')}
              value={oneOf(values.method, METHODS)}
            />
            <SelectField
              label="Net premiums"
              choices={choicesOf(NET_PREMIUMS)}
              {...bound('netPremiumBasis')}
              value={oneOf(values.netPremiumBasis, NET_PREMIUMS)}
            />
            <CheckField
              checked={Boolean(values.floorAtZero)}
              onChange={(isOn) => change({ floorAtZero: isOn ? 'yes' : '' })}
            >
              Count negative reserves as 0
            </CheckField>
          </Section>
          <BasisFields
            catalog={catalog}
            values={values}
            onChange={change}
            riskClasses={riskClasses}
            yearHint="The valuation date's"
          />
        </div>
        <div className="sticky">
          <Card title="Result" note="Nothing is stored until you save.">
            {scenario instanceof TypingError ? (
              <Problem error={scenario} />
            ) : (
              <Result scenario={scenario} start={start} />
            )}
            <Problem error={save.error} />
            <button className="primary" disabled={save.isPending || scenario instanceof TypingError}>
              {isEdit ? 'Save a new version' : start ? 'Save and compare' : 'Save scenario'}
            </button>
          </Card>
        </div>
      </form>
    </Page>
  );
}

function Result({ scenario, start }: { scenario: ScenarioInput; start: Start | undefined }) {
  const preview = useOperation(Preview, { scenario }, { debounce: true });
  return (
    <>
      <Loaded from={preview}>
        {({ whatIf }) =>
          whatIf && (
            <>
              <Stats figures={{ Reserve: money(whatIf.reserve), 'Policies in force': count(whatIf.policyCount) }} />
              {start && <Change from={start} to={whatIf.reserve} />}
              <Warnings of={whatIf.warnings} />
            </>
          )
        }
      </Loaded>
      <GraphiqlLink href={preview.link} />
    </>
  );
}

function Change({ from: { id, version, name }, to }: { from: Start; to: number }) {
  const before = useOperation(ScenarioReserve, { id, version }).result.data?.scenario?.result.reserve;
  return (
    before !== undefined && (
      <p>
        <strong>{signed(to - before)}</strong> against “{name}”.
      </p>
    )
  );
}
