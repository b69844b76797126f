import { useState } from 'react';
import { Link, useLocation } from 'wouter';
import { ScenarioList, ScenarioReserve } from '../../generated/operations';
import { describeInterest } from '../basis/describe';
import { useAddress } from '../data/address';
import { METHODS, moment, money } from '../data/format';
import { useOperation } from '../data/operations';
import { type Column, DataTable } from '../ui/data-table';
import { ExportButton } from '../ui/downloads';
import { EditorsOnly } from '../ui/editors-only';
import { CheckField, TextField, toggled } from '../ui/fields';
import { Card, Empty, Loaded, Page } from '../ui/layout';
import { comparisonQuery } from './comparison';
import { FirstSteps } from './first-steps';

type Row = ScenarioList['scenarios']['nodes'][number];

/** Each row asks for its own, so that one large or faulty book holds up no other. */
function Reserve({ id, version }: Pick<Row, 'id' | 'version'>) {
  const { result, isStale } = useOperation(ScenarioReserve, { id, version });
  if (result.error)
    return (
      <span className="danger" title={result.error.message}>
        Cannot be valued
      </span>
    );
  return result.data?.scenario && !isStale ? money(result.data.scenario.result.reserve) : <span aria-busy>…</span>;
}

function sameBookAsFirst(rows: readonly Row[]): string[] {
  return rows.filter(({ portfolio }) => portfolio.name === rows[0].portfolio.name).map(({ id }) => id);
}

export function ScenariosPage() {
  const [{ search = '', after }, change] = useAddress();
  const list = useOperation(ScenarioList, { search, after }, { debounce: true });
  const [, navigate] = useLocation();
  const [ticked, setTicked] = useState<string[]>();
  const rows = list.result.data?.scenarios.nodes ?? [];
  const hasOnlyExamples = rows.every(({ example }) => example);
  const chosen = ticked ?? (hasOnlyExamples ? sameBookAsFirst(rows) : []);

  const columns: Column<Row>[] = [
    {
      label: 'Scenario',
      value: ({ name }) => name,
      show: ({ id, name, example }) => (
        <span className="row-title">
          <CheckField checked={chosen.includes(id)} onChange={(isIn) => setTicked(toggled(chosen, id, isIn))}>
            <span className="unseen">Compare {name}</span>
          </CheckField>
          <Link href={`/scenarios/${id}`}>{name}</Link>
          {example && <span className="tag">Example</span>}
        </span>
      ),
    },
    { label: 'Reserve', value: () => null, format: money, show: (row) => <Reserve {...row} /> },
    { label: 'Portfolio', value: ({ portfolio }) => portfolio.name },
    { label: 'Interest', value: ({ basis }) => describeInterest(basis) },
    { label: 'Method', value: ({ method }) => METHODS[method] },
    {
      label: 'Saved',
      value: ({ savedAt, version }) => `${moment(savedAt)}${version > 1 ? `, version ${version}` : ''}`,
    },
    {
      label: 'Action',
      value: () => null,
      show: ({ id, name }) => (
        <Link href={`/scenarios/new?from=${id}`} aria-label={`Stress ${name}`}>
          Stress
        </Link>
      ),
    },
  ];
  const canCompare = chosen.length >= 2 && chosen.length <= 20;
  const actions = (
    <>
      <TextField
        label="Search"
        type="search"
        value={search}
        onChange={(text) => change({ search: text, after: undefined })}
      />
      {canCompare && (
        <ExportButton path={`comparison.csv?${comparisonQuery(chosen)}`} name="comparison.csv">
          CSV
        </ExportButton>
      )}
      <button disabled={!canCompare} onClick={() => navigate(`/compare?${comparisonQuery(chosen)}`)}>
        Compare
      </button>
    </>
  );
  return (
    <Page
      title="Scenarios"
      lead="A portfolio, and the assumptions that it is valued on."
      link={list.link}
      actions={
        <EditorsOnly>
          <Link className="button primary" href="/scenarios/new">
            New scenario
          </Link>
        </EditorsOnly>
      }
    >
      {list.result.data && !list.isStale && hasOnlyExamples && !search && !after && <FirstSteps />}
      <Card
        title="Saved scenarios"
        note="Tick from 2 to 20 to compare. The first ticked is the baseline."
        actions={actions}
      >
        <Loaded from={list}>
          {({ scenarios: { pageInfo } }) => (
            <>
              {rows.length ? (
                <DataTable label="Scenarios" columns={columns} rows={rows} />
              ) : (
                <NoScenarios isSearch={search !== ''} />
              )}
              {(after ?? pageInfo.hasNextPage) && (
                <div className="actions">
                  <button disabled={!after} onClick={() => change({ after: undefined })}>
                    First page
                  </button>
                  <button
                    disabled={!pageInfo.hasNextPage}
                    onClick={() => change({ after: pageInfo.endCursor ?? undefined })}
                  >
                    Next page
                  </button>
                </div>
              )}
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

function NoScenarios({ isSearch }: { isSearch: boolean }) {
  if (isSearch)
    return (
      <Empty title="No scenario matches">
        <p>Try part of a name.</p>
      </Empty>
    );
  return (
    <Empty title="No scenarios yet">
      <p>Those that are saved are listed here.</p>
    </Empty>
  );
}
