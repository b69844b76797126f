import { Link } from 'wouter';
import { AssumptionList } from '../../generated/operations';
import { describeInterest } from '../basis/describe';
import { count, moment, plain } from '../data/format';
import { useOperation } from '../data/operations';
import type { Column } from '../ui/data-table';
import { FiguresCard } from '../ui/downloads';
import { EditorsOnly } from '../ui/editors-only';
import { Card, Loaded, Page } from '../ui/layout';
import { KINDS } from './product-specs';

export function AssumptionsPage() {
  const list = useOperation(AssumptionList, {});
  return (
    <Page
      title="Assumptions"
      lead="What books are priced and valued on."
      link={list.link}
      actions={
        <Link className="button" href="/tables">
          Mortality tables
        </Link>
      }
    >
      <Loaded from={list}>
        {({ bases, products, curveSets, scales }) => (
          <>
            <Things
              title="Bases"
              folder="bases"
              add={['New basis', '/assumptions/bases/new']}
              rows={bases.nodes}
              columns={[
                { label: 'Interest', value: describeInterest },
                { label: 'Table', value: ({ table }) => table?.name ?? 'Its own, or by class' },
                { label: 'Segments', value: ({ segments }) => segments?.length ?? 0, format: count },
              ]}
            />
            <Things
              title="Products"
              folder="products"
              add={['New product', '/assumptions/products/new']}
              rows={products.nodes}
              columns={[
                { label: 'Kind', value: ({ kind }) => KINDS[kind] },
                { label: 'Term', value: ({ term }) => term ?? 'For life', format: plain },
                { label: 'Premium term', value: ({ premiumTerm }) => premiumTerm, format: plain },
              ]}
            />
            <div className="pair">
              <Things
                title="Yield curves"
                folder="curves"
                add={['Import curves', '/upload?kind=curves']}
                rows={curveSets.nodes}
                columns={[
                  { label: 'Curves', value: ({ curveCount }) => curveCount, format: count },
                  { label: 'Last term', value: ({ terms }) => terms.at(-1), format: plain },
                ]}
              />
              <Things
                title="Improvement scales"
                folder="scales"
                add={['Import a scale', '/upload?kind=scales']}
                rows={scales.nodes}
                columns={[
                  { label: 'First year', value: ({ firstYear }) => firstYear ?? 'By age alone' },
                  { label: 'Stored', value: ({ createdAt }) => moment(createdAt) },
                ]}
              />
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}

interface ThingsProps<Row> {
  title: string;
  folder: string;
  add: [label: string, href: string];
  rows: readonly Row[];
  columns: readonly Column<Row>[];
}

function Things<Row extends { id: string | null; name: string | null }>({
  title,
  folder,
  add: [label, href],
  rows,
  columns,
}: ThingsProps<Row>) {
  const actions = (
    <EditorsOnly>
      <Link className="button" href={href}>
        {label}
      </Link>
    </EditorsOnly>
  );
  const named: Column<Row> = {
    label: 'Name',
    value: ({ name }) => name,
    show: ({ id, name }) => <Link href={`/assumptions/${folder}/${id ?? ''}`}>{name}</Link>,
  };
  return rows.length ? (
    <FiguresCard title={title} actions={actions} rows={rows.toReversed()} columns={[named, ...columns]} />
  ) : (
    <Card title={title} actions={actions}>
      <p className="muted">None yet.</p>
    </Card>
  );
}
