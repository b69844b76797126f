import { useState } from 'react';
import { BookPolicies as PoliciesOperation } from '../../generated/operations';
import { useAddress } from '../data/address';
import { cents, count, fixed, plain, rate } from '../data/format';
import { useOperation } from '../data/operations';
import { type Column, DataTable } from '../ui/data-table';
import { CsvButton } from '../ui/downloads';
import { TextField } from '../ui/fields';
import { Card, GraphiqlLink, Loaded } from '../ui/layout';

type Policy = NonNullable<PoliciesOperation['portfolio']>['policies']['nodes'][number];

const PAGE = 50;

const amountOf = (isAnnuity: boolean) => (policy: Policy) =>
  (policy.product.kind === 'ANNUITY') === isAnnuity ? policy.sumAssured : undefined;

const COLUMNS: Column<Policy>[] = [
  { label: 'Number', value: ({ number }) => number },
  { label: 'Product', value: ({ product }) => product.name ?? product.kind },
  { label: 'Class', value: ({ riskClass }) => riskClass },
  { label: 'Issued', value: ({ issueDate }) => issueDate },
  { label: 'Duration', value: ({ duration }) => duration, format: fixed(2) },
  { label: 'Issue age', value: ({ issueAge }) => issueAge, format: plain },
  { label: 'And months', value: ({ issueAgeMonths }) => issueAgeMonths, format: plain },
  { label: 'Second age', value: ({ secondLife }) => secondLife?.issueAge, format: plain },
  { label: 'Term', value: ({ product }) => product.term, format: plain },
  { label: 'Premium term', value: ({ product }) => product.premiumTerm, format: plain },
  { label: 'Deferral', value: ({ product }) => product.deferral, format: plain },
  { label: 'Guarantee', value: ({ product }) => product.guarantee, format: plain },
  { label: 'Escalation', value: ({ product }) => product.benefitGrowth, format: rate },
  { label: 'Mortality', value: ({ mortalityMultiple }) => mortalityMultiple, format: rate },
  { label: 'Sum assured', value: amountOf(false), format: cents },
  { label: 'Annuity a year', value: amountOf(true), format: cents },
  { label: 'Premium', value: ({ premium }) => premium, format: cents },
];

/** Those in which one of these policies has a value. */
function columnsFor(policies: readonly Policy[]): Column<Policy>[] {
  const factors = new Set(policies.flatMap((policy) => policy.factors.map(({ name }) => name)));
  const hasCounts = policies.some((policy) => policy.count !== 1);
  return [
    ...COLUMNS.filter(({ value }) => policies.some((policy) => value(policy) != null)),
    ...(hasCounts ? [{ label: 'Count', value: (policy: Policy) => policy.count, format: plain }] : []),
    ...[...factors].map((label) => ({
      label,
      value: (policy: Policy) => policy.factors.find(({ name }) => name === label)?.level,
    })),
  ];
}

export function BookPolicies({ id }: { id: string }) {
  const [{ number = '', after }, change] = useAddress();
  /** The cursor of the page before each that has been seen. */
  const [before, setBefore] = useState(new Map<string, string | undefined>());
  const variables = { id, first: PAGE, after, number: number.trim() || undefined };
  const loading = useOperation(PoliciesOperation, variables, { debounce: true });
  const page = loading.result.data?.portfolio?.policies;
  const rows = page?.nodes ?? [];
  const columns = columnsFor(rows);
  const next = page?.pageInfo.hasNextPage && !loading.isStale ? page.pageInfo.endCursor : undefined;
  const turn = (cursor: string) => {
    setBefore(new Map(before).set(cursor, after));
    change({ after: cursor });
  };
  return (
    <Card
      title="Policies"
      note={page && `${count(rows.length)} of ${count(page.totalCount)}, in the file's order.`}
      actions={
        <>
          <TextField
            label="Policy number"
            type="search"
            placeholder="In full"
            value={number}
            onChange={(value) => change({ number: value || undefined, after: undefined })}
          />
          <GraphiqlLink href={loading.link} />
          <CsvButton title="This page of policies" columns={columns} rows={rows} />
        </>
      }
    >
      <Loaded from={loading}>
        {() =>
          rows.length ? (
            <div className="book-policies">
              <DataTable label="Policies" columns={columns} rows={rows} />
            </div>
          ) : (
            <p role="status">No policy has exactly this number.</p>
          )
        }
      </Loaded>
      <div className="actions">
        <button disabled={!after} onClick={() => change({ after: undefined })}>
          First
        </button>
        <button disabled={!after || !before.has(after)} onClick={() => change({ after: before.get(after ?? '') })}>
          Previous
        </button>
        <button disabled={!page?.pageInfo.hasNextPage} onClick={() => next && turn(next)}>
          Next
        </button>
      </div>
    </Card>
  );
}
