import * as Plot from '@observablehq/plot';
import { Link } from 'wouter';
import { CancelRun, DeleteRun, RunState } from '../../generated/operations';
import { change, compact, count, money, rate } from '../data/format';
import { useAction, useOperation } from '../data/operations';
import { Chart, colourOf } from '../ui/chart';
import { DeleteButton } from '../ui/delete-button';
import { ExportButton, FiguresCard } from '../ui/downloads';
import { EditorsOnly } from '../ui/editors-only';
import { Card, Empty, Loaded, Missing, Page, Problem, Stats } from '../ui/layout';

type Run = NonNullable<RunState['run']>;

export function RunPage({ id }: { id: string }) {
  const state = useOperation(RunState, { id }, { pollWhile: ({ run }) => run?.status === 'RUNNING' });
  return (
    <Loaded from={state}>
      {({ run }) => (run ? <Details run={run} link={state.link} /> : <Missing what="run" />)}
    </Loaded>
  );
}

function describe({ variationCount, grid, draws, curveSet }: Run): string {
  if (draws) {
    const shift = `${rate(draws.interestShiftMean)} (SD ${rate(draws.interestShiftDeviation)})`;
    const level = `${rate(draws.mortalityLevelMean)} (SD ${rate(draws.mortalityLevelDeviation)})`;
    return `${count(variationCount)} draws from seed ${draws.seed}: interest shifted by ${shift}, mortality at ${level}`;
  }
  return grid
    ? `${grid.interestShifts.length} interest shifts by ${grid.mortalityLevels.length} mortality levels`
    : `the ${count(variationCount)} curves of “${curveSet?.name ?? ''}”`;
}

function Details({ run, link }: { run: Run; link: string }) {
  const { id, name, status, scenario, result, error, progress, completedCount, variationCount } = run;
  const cancel = useAction(CancelRun);
  const done = `${count(completedCount)} of ${count(variationCount)} variations valued`;
  const lead = (
    <>
      <Link href={`/scenarios/${scenario.id}?version=${scenario.version}`}>{scenario.name}</Link> under {describe(run)}.
    </>
  );
  const actions = (
    <>
      <DeleteButton operation={DeleteRun} id={id} question={`Delete the run “${name}”?`} then="/runs" />
      {result && (
        <ExportButton path={`runs/${id}/variations.csv`} name="variations.csv">
          Variations as CSV
        </ExportButton>
      )}
    </>
  );
  return (
    <Page title={name} lead={lead} link={link} actions={actions}>
      {status === 'RUNNING' && (
        <Card
          title="Running"
          note="You can leave this page. It goes on, even after a restart."
          actions={
            <EditorsOnly>
              <button disabled={cancel.isPending} onClick={() => cancel.mutate({ id })}>
                Cancel the run
              </button>
            </EditorsOnly>
          }
        >
          <label className="progress">
            {done}
            <progress value={progress} />
          </label>
        </Card>
      )}
      <Problem error={error === null ? cancel.error : new Error(error)} />
      {status === 'CANCELLED' && (
        <Empty title="Cancelled">
          <p>With {done}. Part of a run gives no result.</p>
        </Empty>
      )}
      {result && <Result result={result} />}
    </Page>
  );
}

function Result({ result }: { result: NonNullable<Run['result']> }) {
  const { baseReserve, mean, standardDeviation, lowest, median, highest, histogram } = result;
  const bins = histogram.counts.map((variations, k) => ({
    from: histogram.edges[k],
    to: histogram.edges[k + 1],
    variations,
  }));
  const marked = [
    { at: baseReserve, text: 'Scenario' },
    { at: result.var995, text: 'VaR 99.5%' },
  ];
  const options: Plot.PlotOptions = {
    x: { label: 'Reserve', tickFormat: compact, inset: 20 },
    y: { label: 'Variations', nice: true, insetTop: 16 },
    marks: [
      Plot.rectY(bins, {
        x1: 'from',
        x2: 'to',
        y: 'variations',
        fill: colourOf(0),
        insetLeft: 0.5,
        insetRight: 0.5,
        tip: true,
        title: ({ from, to, variations }: (typeof bins)[0]) => `${money(from)} to ${money(to)}: ${variations}`,
      }),
      Plot.ruleX(marked, { x: 'at', strokeDasharray: '4 3', insetTop: 14 }),
      Plot.text(marked, { x: 'at', text: 'text', frameAnchor: 'top' }),
      Plot.ruleY([0]),
    ],
  };
  const levels = [
    [0.9, result.var90, result.cte90],
    [0.95, result.var95, result.cte95],
    [0.99, result.var99, result.cte99],
    [0.995, result.var995, result.cte995],
  ];
  return (
    <>
      <Stats
        figures={{
          Mean: money(mean),
          "Scenario's own": money(baseReserve),
          'Standard deviation': money(standardDeviation),
          Lowest: money(lowest),
          Median: money(median),
          Highest: money(highest),
        }}
      />
      <FiguresCard
        title="Distribution of the reserve"
        chart={<Chart label="A histogram of the variations' reserves" options={options} />}
        rows={bins}
        columns={[
          { label: 'From', value: ({ from }) => from, format: money },
          { label: 'To', value: ({ to }) => to, format: money },
          { label: 'Variations', value: ({ variations }) => variations, format: count },
        ]}
      />
      <FiguresCard
        title="Tail"
        note="VaR is the reserve at that quantile, and CTE the mean of those above it."
        rows={levels}
        columns={[
          { label: 'Level', value: ([level]) => rate(level) },
          { label: 'VaR', value: ([, value]) => value, format: money },
          { label: 'VaR over the scenario', value: ([, value]) => value - baseReserve, format: change },
          { label: 'CTE', value: ([, , value]) => value, format: money },
          { label: 'CTE over the scenario', value: ([, , value]) => value - baseReserve, format: change },
        ]}
      />
    </>
  );
}
