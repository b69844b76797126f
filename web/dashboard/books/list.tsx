import { Link } from 'wouter';
import { Books } from '../../generated/operations';
import { count, moment } from '../data/format';
import { useOperation } from '../data/operations';
import { FiguresCard } from '../ui/downloads';
import { EditorsOnly } from '../ui/editors-only';
import { Empty, Loaded, Page } from '../ui/layout';

export function BooksPage() {
  const books = useOperation(Books, {});
  return (
    <Page
      title="Books"
      lead="Each is an extract of policies. It never changes once stored."
      link={books.link}
      actions={
        <EditorsOnly>
          <Link className="button primary" href="/upload">
            Import a book
          </Link>
        </EditorsOnly>
      }
    >
      <Loaded from={books}>
        {({ portfolios: { nodes } }) =>
          nodes.length ? (
            <FiguresCard
              title="Stored books"
              note="The newest first."
              rows={nodes.toReversed()}
              columns={[
                {
                  label: 'Name',
                  value: ({ name }) => name,
                  show: ({ id, name, example }) => (
                    <span className="row-title">
                      <Link href={`/books/${id}`}>{name}</Link>
                      {example && <span className="tag">Example</span>}
                    </span>
                  ),
                },
                { label: 'File', value: ({ file }) => file?.fileName },
                { label: 'Stored', value: ({ createdAt }) => createdAt, show: ({ createdAt }) => moment(createdAt) },
                { label: 'Rows', value: ({ rowCount }) => rowCount, format: count },
              ]}
            />
          ) : (
            <Empty title="No books yet">
              <p>Import a CSV or a workbook with a row for each policy.</p>
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}
