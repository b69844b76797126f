import type { ReactNode } from 'react';
import type { Format } from '../data/format';

export interface Column<Row> {
  readonly label: string;
  /** As a CSV file has it, with every digit. */
  readonly value: (row: Row) => string | number | null | undefined;
  /** Makes it a column of figures. */
  readonly format?: Format;
  /** In place of the value, on the page. */
  readonly show?: (row: Row) => ReactNode;
}

export interface Figures<Row> {
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
}

export function DataTable<Row>({ label, columns, rows }: Figures<Row> & { label: string }) {
  const shown = (row: Row, { value, format, show }: Column<Row>) => {
    const given = value(row);
    return show?.(row) ?? (typeof given === 'number' && format ? format(given) : (given ?? '–'));
  };
  return (
    <div className="scroller" tabIndex={0} role="group" aria-label={`${label}, a table`}>
      <table>
        <thead>
          <tr>
            {columns.map((column, k) => (
              <th key={k} scope="col" className={column.format && 'figure'}>
                {column.label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, r) => (
            <tr key={r}>
              {columns.map((column, k) => (
                <td key={k} className={column.format && 'figure'}>
                  {shown(row, column)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The figures behind a chart, a click away. */
export function FoldedTable<Row>(props: Figures<Row> & { label: string }) {
  return (
    <details>
      <summary>Figures</summary>
      <DataTable {...props} />
    </details>
  );
}
