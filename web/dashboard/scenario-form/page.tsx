import type { SubmitEvent } from 'react';
import { useLocation } from 'wouter';
import {
  Catalog,
  Preview,
  SaveScenario,
  type ScenarioInput,
  StartingBasis,
  StartingReserve,
  StartingScenario,
} from '../../generated/operations';
import { useOpened } from '../basis/unchanged';
import { useAddress } from '../data/address';
import { change as signed, count, money } from '../data/format';
import { useAction, useOperation } from '../data/operations';
import { attempt, TypingError } from '../data/typed';
import { comparisonQuery } from '../scenarios/comparison';
import { EditorsOnly, useMayWrite } from '../ui/editors-only';
import { Card, GraphiqlLink, Loaded, Missing, Page, Problem, Stats, Warnings } from '../ui/layout';
import { ScenarioFields } from './fields';
import { AFRESH, givenOf, SAME, scenarioOf, type Start } from './values';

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
  const { opened } = useOpened(StartingScenario, id);
  return (
    <Loaded from={opened}>
      {({ scenario }) => (scenario ? <Form start={scenario} {...props} /> : <Missing what="scenario" />)}
    </Loaded>
  );
}

/** The stored basis that is chosen, if any. Its fields stay on show while another is on its way. */
function useChosenBasis(id = '') {
  const { result, isStale } = useOperation(StartingBasis, { id });
  const isChosen = !['', SAME, AFRESH].includes(id);
  const isLoading = isChosen && !result.error && (isStale || result.isPending);
  const isMissing = isChosen && !isLoading && !result.data?.basis;
  const problem = isMissing ? (result.error?.message ?? 'There is no such basis. Choose another.') : undefined;
  return { basis: isChosen ? result.data?.basis : undefined, isLoading, problem };
}

function Form({ catalog, start, isEdit = false }: { catalog: Catalog; start?: Start; isEdit?: boolean }) {
  const [changes] = useAddress();
  const [, navigate] = useLocation();
  const mayWrite = useMayWrite();
  const given = givenOf(catalog, start, isEdit, changes);
  const [chosen, pricing] = [useChosenBasis(given.basis), useChosenBasis(given.pricing)];
  const isLoading = chosen.isLoading || pricing.isLoading;
  const bases = {
    basis: given.basis ? chosen.basis : start?.basis,
    pricing: given.pricing ? pricing.basis : start?.pricingBasis,
  };
  const scenario = attempt(() => {
    const problem = chosen.problem ?? pricing.problem;
    if (problem) throw new TypingError(problem);
    return scenarioOf(start, bases, given);
  });

  const save = useAction(SaveScenario, ({ saveScenario: { id } }) =>
    navigate(start && !isEdit ? `/compare?${comparisonQuery([start.id, id])}` : `/scenarios/${id}`),
  );
  const canSave = !(isLoading || save.isPending || scenario instanceof TypingError);
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    if (!mayWrite || !canSave) return;
    const version = isEdit ? { id: start?.id, expectedVersion: start?.version } : {};
    const notes = given.notes === '' ? null : given.notes;
    // A stress is made from the latest version, which must be the one on show.
    const guarded = start && !isEdit ? { ...scenario, expectedFromVersion: start.version } : scenario;
    save.mutate({ ...version, name: given.name ?? '', notes, scenario: guarded });
  };
  const lead = start
    ? 'Gross premiums stay as they were priced, unless you change the pricing basis.'
    : 'Unless you choose a pricing basis, this basis also prices any policy that has no premium.';
  return (
    <Page title={start ? `${isEdit ? 'Edit' : 'Stress'} “${start.name}”` : 'New scenario'} lead={lead}>
      <form className="split wide-first" onSubmit={submit}>
        <ScenarioFields catalog={catalog} bases={bases} given={given} hasStart={start !== undefined} />
        <div className="sticky beside-form">
          <Card title="Result" note="Nothing is stored until you save.">
            {isLoading ? (
              <div className="skeleton" role="status" aria-label="Loading" aria-busy />
            ) : scenario instanceof TypingError ? (
              <Problem error={scenario} />
            ) : (
              <Result scenario={scenario} start={start} />
            )}
            <Problem error={save.error} />
            <EditorsOnly otherwise={<p className="muted">As a viewer, you can try changes but not store them.</p>}>
              <button className="primary" disabled={!canSave}>
                {isEdit ? 'Save a new version' : start ? 'Save and compare' : 'Save scenario'}
              </button>
            </EditorsOnly>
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
  const before = useOperation(StartingReserve, { id, version }).result.data?.scenario?.result.reserve;
  return (
    before !== undefined && (
      <p>
        <strong>{signed(to - before)}</strong> against “{name}”.
      </p>
    )
  );
}
