import { Link } from 'wouter';
import { Book, BookTotals, DeletePortfolio } from '../../generated/operations';
import { count, moment } from '../data/format';
import { useOperation } from '../data/operations';
import { DeleteButton } from '../ui/delete-button';
import { EditorsOnly } from '../ui/editors-only';
import { Loaded, Missing, Page, Warnings } from '../ui/layout';
import { BookMakeUp } from './make-up';
import { BookPolicies } from './policies';
import { SourceFile } from './source-file';

export function BookPage({ id }: { id: string }) {
  const book = useOperation(Book, { id });
  const totals = useOperation(BookTotals, { id });
  const portfolio = book.result.data?.portfolio;
  if (portfolio === null) return <Missing what="book" />;
  if (!portfolio) return <Loaded from={book}>{() => null}</Loaded>;
  const { name, rowCount, createdAt, warnings, file } = portfolio;
  return (
    <Page
      title={name}
      lead={`${count(rowCount)} ${rowCount === 1 ? 'row' : 'rows'}, stored ${moment(createdAt)}.`}
      link={book.link}
      actions={
        <>
          <DeleteButton operation={DeletePortfolio} id={id} question={`Delete “${name}”?`} then="/books" />
          {file && (
            <EditorsOnly>
              <Link className="button" href={`/upload?kind=portfolios&like=${id}`}>
                Import the next file like it
              </Link>
            </EditorsOnly>
          )}
          <Link className="button primary" href={`/scenarios/new?portfolio=${id}`}>
            Value it
          </Link>
        </>
      }
    >
      <Warnings of={warnings} />
      <Loaded from={totals}>
        {({ portfolio: found }) => found && <BookMakeUp id={id} whole={found.makeUp[0]} factors={found.factors} />}
      </Loaded>
      <BookPolicies id={id} />
      {file && <SourceFile {...file} />}
    </Page>
  );
}
