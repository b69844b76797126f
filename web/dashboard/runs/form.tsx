import type { SubmitEvent } from 'react';
import { useLocation } from 'wouter';
import { graphiqlLink } from '../../common/api';
import { Catalog, StartRun, type VariationsInput } from '../../generated/operations';
import { oneOf, useAddress, type Values } from '../data/address';
import { useAction, useOperation } from '../data/operations';
import { attempt, readList, readNumber, TypingError } from '../data/typed';
import { EditorsOnly } from '../ui/editors-only';
import { binder, Segments, SelectField, TextField } from '../ui/fields';
import { Loaded, Page, Problem } from '../ui/layout';

const KINDS = { draws: 'Random draws', grid: 'A grid of shocks', curves: 'Yield curves' };
const DEFAULTS = {
  count: '1,000',
  seed: '1',
  interest: '1',
  mortality: '10',
  shifts: '-2, -1, 0, 1, 2',
  levels: '80, 90, 100, 110, 120',
};

function variationsOf(
  kind: keyof typeof KINDS,
  { count = '', seed = '', interest = '', mortality = '', shifts = '', levels = '', curveSet }: Values,
): VariationsInput {
  if (kind === 'grid')
    return {
      grid: {
        interestShifts: readList('Interest shifts', shifts, '%'),
        mortalityLevels: readList('Mortality levels', levels, '%'),
      },
    };
  if (kind === 'curves' && !curveSet) throw new TypingError('Choose a set of curves, or upload one first.');
  if (kind === 'curves') return { curveSet };
  return {
    draws: {
      count: readNumber('Variations', count, 'whole'),
      seed: readNumber('Seed', seed, 'whole'),
      interestShiftDeviation: readNumber('Interest deviation', interest, '%'),
      mortalityLevelDeviation: readNumber('Mortality deviation', mortality, '%'),
    },
  };
}

export function NewRunPage() {
  const catalog = useOperation(Catalog, {});
  const [changes, change] = useAddress();
  const [, navigate] = useLocation();
  const values: Values = { ...DEFAULTS, scenario: catalog.result.data?.scenarios.nodes.at(0)?.id, ...changes };
  const bound = binder(values, change);
  const kind = oneOf(values.kind, KINDS);
  const variables = attempt(() => {
    if (!values.scenario) throw new TypingError('Choose a scenario, or save one first.');
    return {
      name: values.name?.trim() ? values.name : null,
      scenario: values.scenario,
      variations: variationsOf(kind, values),
    };
  });
  const problem = variables instanceof TypingError ? variables : undefined;
  const start = useAction(StartRun, ({ startRun }) => navigate(`/runs/${startRun.id}`));
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    if (!(variables instanceof TypingError)) start.mutate(variables);
  };
  return (
    <Page
      title="New run"
      lead="Each variation changes the valuation basis. Gross premiums stay as priced."
      link={variables instanceof TypingError ? undefined : graphiqlLink(StartRun, variables)}
    >
      <Loaded from={catalog}>
        {({ scenarios, curveSets }) => (
          <form className="card narrow" onSubmit={submit}>
            <div className="fields">
              <SelectField label="Scenario" choices={scenarios.nodes} {...bound('scenario')} />
              <TextField label="Name" placeholder="The scenario's" maxLength={200} {...bound('name')} />
            </div>
            <Segments label="Variations" labels={KINDS} {...bound('kind')} value={kind} />
            <div className="fields">
              {kind === 'draws' && (
                <>
                  <TextField label="Variations" inputMode="numeric" hint="Up to 100,000." {...bound('count')} />
                  <TextField
                    label="Seed"
                    inputMode="numeric"
                    hint="The same seed gives the same result."
                    {...bound('seed')}
                  />
                  <TextField
                    label="Interest deviation"
                    unit="points"
                    inputMode="decimal"
                    hint="Of a normal shift, with mean 0."
                    {...bound('interest')}
                  />
                  <TextField
                    label="Mortality deviation"
                    unit="%"
                    inputMode="decimal"
                    hint="Of a lognormal level, with mean 100%."
                    {...bound('mortality')}
                  />
                </>
              )}
              {kind === 'grid' && (
                <>
                  <TextField wide label="Interest shifts" unit="points" {...bound('shifts')} />
                  <TextField
                    wide
                    label="Mortality levels"
                    unit="%"
                    hint="Every shift is paired with every level."
                    {...bound('levels')}
                  />
                </>
              )}
              {kind === 'curves' && (
                <SelectField wide label="Set of curves" choices={curveSets.nodes} {...bound('curveSet')} />
              )}
            </div>
            <Problem error={problem ?? start.error} />
            <EditorsOnly otherwise={<p className="muted">Only an editor can start a run.</p>}>
              <button className="primary" disabled={start.isPending || problem !== undefined}>
                Start the run
              </button>
            </EditorsOnly>
          </form>
        )}
      </Loaded>
    </Page>
  );
}
