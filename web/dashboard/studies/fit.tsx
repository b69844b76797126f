import * as Plot from '@observablehq/plot';
import { type SubmitEvent, useState } from 'react';
import { Link } from 'wouter';
import { SaveFit, StudyFit, type StudyFitVariables } from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { cents, count, fixed, rate } from '../data/format';
import { useAction, useOperation } from '../data/operations';
import { EditorsOnly } from '../ui/editors-only';
import { Chart, colourOf, logAxis } from '../ui/chart';
import { type Figures, FoldedTable } from '../ui/data-table';
import { CsvButton } from '../ui/downloads';
import { choicesOf, Segments, SelectField, TextField } from '../ui/fields';
import { Card, GraphiqlLink, Loaded, Problem, Warnings } from '../ui/layout';

type Lives = Pick<StudyFitVariables, 'id' | 'where' | 'fromAge' | 'toAge'>;
type Estimates = NonNullable<StudyFit['study']>['estimates'];

const METHODS = { GOMPERTZ: 'Gompertz', MAKEHAM: 'Makeham', GRADUATION: 'Whittaker-Henderson' };
const SMOOTHINGS = {
  '10': 'Light (10)',
  '100': 'Some (100)',
  '1000': 'Medium (1,000)',
  '10000': 'Heavy (10,000)',
  '100000': 'Very heavy (100,000)',
};

export function FitCard({ lives, studyName }: { lives: Lives; studyName: string }) {
  const [address, change] = useAddress();
  const method = oneOf(address.fit, METHODS);
  const smoothing = oneOf(address.smoothing ?? '1000', SMOOTHINGS);
  const [law, graduation] = [method === 'GRADUATION' ? undefined : method, { smoothing: Number(smoothing) }];
  const fit = useOperation(
    StudyFit,
    { ...lives, graduation, law: law ?? 'GOMPERTZ', isLaw: law !== undefined },
    { debounce: true },
  );
  const [typedName, setName] = useState<string>();
  const name = typedName ?? `${studyName.slice(0, 170)}, ${METHODS[method]}`;
  const save = useAction(SaveFit);
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    save.mutate({ ...lives, name, ...(law ? { law } : { graduation }) });
  };
  const saved = save.data?.createTableFromStudy;
  const actions = (
    <>
      <Segments label="Method" labels={METHODS} value={method} onChange={(value) => change({ fit: value })} />
      <GraphiqlLink href={fit.link} />
    </>
  );
  return (
    <Card
      title="Fitted rates"
      note="Over the crude rates, on a log scale. A larger dot has more deaths."
      actions={actions}
    >
      <Loaded from={fit}>{({ study }) => study && <Fitted estimates={study.estimates} />}</Loaded>
      <form className="toolbar" onSubmit={submit}>
        {!law && (
          <SelectField
            label="Smoothing"
            choices={choicesOf(SMOOTHINGS)}
            value={smoothing}
            onChange={(value) => change({ smoothing: value })}
          />
        )}
        <EditorsOnly>
          <TextField wide label="Name of the table" required maxLength={200} value={name} onChange={setName} />
          <button className="primary" disabled={save.isPending}>
            Save as table
          </button>
        </EditorsOnly>
      </form>
      <Problem error={save.error} />
      {saved && (
        <p className="notice success" role="status">
          Saved “{saved.name}”. <Link href={`/tables?tables=${saved.id},sult`}>See it</Link>, or{' '}
          <Link
            href={`/price?table=${saved.id}&age=${Math.max(40, fit.result.data?.study?.estimates.byAge.find(({ q }) => q !== null)?.age ?? 0)}`}
          >
            price on it
          </Link>
          .
        </p>
      )}
    </Card>
  );
}

const figure = (value: number, digits: number) =>
  value && value < 1e-3 ? value.toExponential(digits - 1) : value.toPrecision(digits);

function Fitted({ estimates: { byAge, fit, graduation } }: { estimates: Estimates }) {
  const fitted = fit ?? graduation;
  if (!fitted) return null;
  const rows = byAge.map((row) => ({ ...row, fitted: fitted.q[fitted.ages.indexOf(row.age)] }));
  type Row = (typeof rows)[0];
  const drawn = rows.flatMap((row) => [row.q ?? 0, row.fitted]).filter((q) => q > 0);
  const options: Plot.PlotOptions = {
    x: { label: 'Age' },
    y: { label: 'q, a year', ...logAxis(rate, drawn) },
    r: { range: [1.5, 6] },
    marks: [
      Plot.dot(
        rows.filter(({ q }) => q),
        {
          x: 'age',
          y: 'q',
          r: 'deaths',
          fill: colourOf(0),
          fillOpacity: 0.7,
          tip: true,
          title: ({ age, q, deaths }: Row) => `Age ${age}: ${fixed(5)(q ?? 0)}\n${count(deaths)} deaths`,
        },
      ),
      Plot.line(
        rows.filter((row) => row.fitted > 0),
        { x: 'age', y: 'fitted', stroke: colourOf(1), strokeWidth: 2 },
      ),
    ],
  };
  const figures: Figures<Row> = {
    rows,
    columns: [
      { label: 'Age', value: ({ age }) => age },
      { label: 'Deaths', value: ({ deaths }) => deaths, format: count },
      { label: 'Exposure', value: ({ centralExposure }) => centralExposure, format: cents },
      { label: 'Crude q', value: ({ q }) => q, format: fixed(6) },
      { label: 'Fitted q', value: (row) => row.fitted, format: fixed(6) },
    ],
  };
  const facts = [
    ...(fit?.parameters ?? []).map(
      ({ name, estimate, standardError }) =>
        `${name} = ${figure(estimate, 5)}${standardError === null ? '' : ` ± ${figure(standardError, 2)}`}`,
    ),
    fit ? `AIC ${cents(fit.aic)}` : `${cents(graduation?.effectiveParameters ?? 0)} effective parameters`,
    ...(fitted.chiSquare ? [`chi-square p = ${fitted.chiSquare.pValue.toPrecision(2)}`] : []),
  ];
  return (
    <>
      <Warnings of={fitted.warnings} />
      <Chart label="Crude and fitted rates of death by age" legend={['Crude', 'Fitted']} options={options} />
      <div className="actions spread">
        <p>{facts.join(' · ')}</p>
        <CsvButton title="Fitted rates" {...figures} />
      </div>
      <FoldedTable label="Rates" {...figures} />
    </>
  );
}
