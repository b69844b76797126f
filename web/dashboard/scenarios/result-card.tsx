import type { ReactNode } from 'react';
import type { Loading } from '../data/operations';
import { DataTable, type Figures, FoldedTable } from '../ui/data-table';
import { CsvButton } from '../ui/downloads';
import { Card, Loaded } from '../ui/layout';

interface Props<Row> {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  /** Fields, which stay while the figures come and go. */
  controls?: ReactNode;
  from: Loading<unknown>;
  figures: Figures<Row>;
  /** Drawn in place of the table, whose figures are then a click away. */
  chart?: ReactNode;
}

/** A card with an operation of its own. Its frame and controls are there before its figures are. */
export function ResultCard<Row>({ title, note, actions, controls, from, figures, chart }: Props<Row>) {
  const Table = chart ? FoldedTable : DataTable;
  const isReady = from.result.isSuccess && !from.isStale;
  return (
    <Card
      title={title}
      note={note}
      actions={
        <>
          {actions}
          <QueryLink title={title} href={from.link} />
          {isReady && <CsvButton title={title} {...figures} />}
        </>
      }
    >
      {controls}
      <Loaded from={from}>
        {() => (
          <>
            {chart}
            <Table label={title} {...figures} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function QueryLink({ title, href }: { title: string; href: string }) {
  return (
    <a className="button quiet" href={href} target="_blank" rel="noreferrer" aria-label={`Open ${title} in GraphiQL`}>
      GraphiQL
    </a>
  );
}
