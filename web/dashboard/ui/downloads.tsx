import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { writeCsv } from '../../../src/files/csv';
import { fetchExport } from '../../common/api';
import { DataTable, type Figures, FoldedTable } from './data-table';
import { Card, Problem } from './layout';

function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function CsvButton<Row>({ title, columns, rows }: Figures<Row> & { title: string }) {
  const download = () => {
    const cells = rows.map((row) => columns.map(({ value }) => value(row) ?? undefined));
    const text = [
      ...writeCsv(
        columns.map(({ label }) => label),
        cells,
      ),
    ];
    save(`${title.toLowerCase().replace(/\W+/g, '-')}.csv`, new Blob(text, { type: 'text/csv' }));
  };
  return (
    <button className="quiet" onClick={download} aria-label={`Download ${title} as CSV`}>
      CSV
    </button>
  );
}

/** For figures that are too many to show, which the server writes. */
export function ExportButton({ path, name, children }: { path: string; name: string; children: ReactNode }) {
  const { mutate, isPending, error } = useMutation({ mutationFn: async () => save(name, await fetchExport(path)) });
  return (
    <>
      <button onClick={() => mutate()} disabled={isPending}>
        {children}
      </button>
      <Problem error={error} />
    </>
  );
}

interface FiguresCardProps<Row> extends Figures<Row> {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  /** Drawn in place of the table, whose figures are then a click away. */
  chart?: ReactNode;
}

/** Some figures as a table or a chart, with their CSV. */
export function FiguresCard<Row>({ title, note, actions, chart, ...figures }: FiguresCardProps<Row>) {
  const Table = chart ? FoldedTable : DataTable;
  return (
    <Card
      title={title}
      note={note}
      actions={
        <>
          {actions}
          <CsvButton title={title} {...figures} />
        </>
      }
    >
      {chart}
      <Table label={title} {...figures} />
    </Card>
  );
}
