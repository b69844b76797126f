import { useQueries } from '@tanstack/react-query';
import { Link } from 'wouter';
import { keysOf } from '../../../src/actuarial/records';
import { graphiqlLink, request } from '../../common/api';
import { Catalog, TableColumns, type TableColumnsVariables, TableRates } from '../../generated/operations';
import { useAddress } from '../data/address';
import { cents, fixed, percent, plain, rate } from '../data/format';
import { useOperation } from '../data/operations';
import { attempt, readNumber, TypingError } from '../data/typed';
import { Lines, type Series } from '../ui/chart';
import { FiguresCard } from '../ui/downloads';
import { EditorsOnly } from '../ui/editors-only';
import { CheckField, SelectField, TextField, toggled } from '../ui/fields';
import { Empty, GraphiqlLink, Loaded, Page, Problem, Warnings } from '../ui/layout';

const LAST_DRAWN_AGE = 115;

export function TablesPage() {
  const catalog = useOperation(Catalog, {});
  const [{ tables = 'sult,us-2014-male,us-2014-female', shown, interest = '5', selectedAt = '' }, change] =
    useAddress();
  const ids = tables.split(',').filter(Boolean);
  const id = shown && ids.includes(shown) ? shown : ids.at(0);
  const columns = attempt(() => ({
    id: id ?? '',
    interestRate: readNumber('Interest rate', interest, '%'),
    selectedAt: selectedAt.trim() ? readNumber('Age at selection', selectedAt, 'whole') : null,
  }));
  const link = id && graphiqlLink(TableRates, { id });
  return (
    <Page
      title="Tables"
      lead="Mortality by age, and the columns that are built from it."
      link={link}
      actions={
        <EditorsOnly>
          <Link className="button primary" href="/upload?kind=tables">
            Upload a table
          </Link>
        </EditorsOnly>
      }
    >
      <Loaded from={catalog}>
        {({ tables: { nodes } }) => (
          <>
            <div className="chips" role="group" aria-label="Tables to show">
              {nodes.map((table) => (
                <CheckField
                  key={table.id}
                  checked={ids.includes(table.id)}
                  onChange={(isIn) => change({ tables: toggled(ids, table.id, isIn).join() })}
                >
                  {table.name}
                </CheckField>
              ))}
            </div>
            {id ? (
              <>
                <Curves ids={ids} />
                <div className="toolbar">
                  <SelectField
                    label="Columns of"
                    choices={nodes.filter((table) => ids.includes(table.id))}
                    value={id}
                    onChange={(value) => change({ shown: value })}
                  />
                  <TextField
                    label="Interest rate"
                    unit="%"
                    inputMode="decimal"
                    value={interest}
                    onChange={(value) => change({ interest: value })}
                  />
                  <TextField
                    label="Age at selection"
                    placeholder="Ultimate"
                    inputMode="numeric"
                    value={selectedAt}
                    onChange={(value) => change({ selectedAt: value })}
                  />
                </div>
                {columns instanceof TypingError ? <Problem error={columns} /> : <Columns variables={columns} />}
              </>
            ) : (
              <Empty title="No table is chosen">
                <p>Tick one or more to draw them.</p>
              </Empty>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Curves({ ids }: { ids: readonly string[] }) {
  const results = useQueries({
    queries: ids.map((id) => ({
      queryKey: [TableRates.text, id],
      queryFn: ({ signal }: { signal: AbortSignal }) => request(TableRates, { id }, signal),
    })),
  });
  const tables = results.flatMap(({ data }) => data?.table ?? []);
  // Survival can be compared only from an age that every table has.
  const from = Math.max(0, ...tables.map(({ rows }) => rows[0].age));
  const drawn = tables.map(({ name, rows }) => ({ name, rows: rows.filter(({ age }) => age <= LAST_DRAWN_AGE) }));
  const rates = drawn.map(({ name, rows }) => ({ name, points: rows.map(({ age, qx }) => [age, qx] as const) }));
  const survival = drawn.map(({ name, rows }) => {
    const later = rows.filter(({ age }) => age >= from);
    return { name, points: later.map(({ age, lx }) => [age, lx / later[0].lx] as const) };
  });
  return (
    <>
      <Problem error={results.find(({ error }) => error)?.error} />
      <div className="pair" aria-busy={results.some(({ isPending }) => isPending)}>
        <FiguresCard
          title="Rates of death"
          note="Ultimate rates, on a log scale."
          {...byAge(rates)}
          chart={
            <Lines log label="q by age" series={rates} x="Age" y="q, a year" format={fixed(6)} tickFormat={rate} />
          }
        />
        <FiguresCard
          title="Survival"
          note={`From age ${from}.`}
          {...byAge(survival)}
          chart={
            <Lines label="Survival by age" series={survival} x="Age" y="Alive" format={percent} tickFormat={rate} />
          }
        />
      </div>
    </>
  );
}

function byAge(series: readonly Series[]) {
  const rows = [...new Set(series.flatMap(({ points }) => points.map(([age]) => age)))].sort((a, b) => a - b);
  const values = series.map(({ name, points }) => ({
    label: name,
    value: (age: number) => points.find(([at]) => at === age)?.[1],
    format: fixed(6),
  }));
  return { rows, columns: [{ label: 'Age', value: (age: number) => age }, ...values] };
}

function Columns({ variables }: { variables: TableColumnsVariables }) {
  const columns = useOperation(TableColumns, variables, { debounce: true });
  return (
    <Loaded from={columns}>
      {({ table }) => {
        if (!table)
          return (
            <Empty title="There is no such table">
              <p>It may have been deleted.</p>
            </Empty>
          );
        const rows = table.rows.map((row, k) => ({ ...row, ...table.commutation[k] }));
        const formats = {
          lx: cents,
          dx: cents,
          qx: fixed(6),
          ex: cents,
          Dx: cents,
          Nx: cents,
          Sx: cents,
          Cx: fixed(4),
          Mx: fixed(4),
          Rx: cents,
        };
        return (
          <>
            <Warnings of={table.warnings} />
            <FiguresCard
              title="Life table and commutation columns"
              note={`${table.source ?? table.name}${table.selectPeriod ? ` Select for ${plain(table.selectPeriod)} years.` : ''}`}
              actions={<GraphiqlLink href={columns.link} />}
              rows={rows}
              columns={[
                { label: 'Age', value: ({ age }) => age },
                ...keysOf(formats).map((name) => ({
                  label: name.replace('x', 'ₓ'),
                  value: (row: (typeof rows)[0]) => row[name],
                  format: formats[name],
                })),
              ]}
            />
          </>
        );
      }}
    </Loaded>
  );
}
