import { columnLetters } from '../../../src/files/layout';
import { plain } from '../data/format';
import { FiguresCard } from '../ui/downloads';
import { SelectField } from '../ui/fields';
import { Card } from '../ui/layout';
import { type Draft, halves, namesColumn, valuesOf, withEntries } from './draft';
import type { Preview } from './preview';
import { wordsFor } from './remedies';

export interface Editing {
  preview: Preview;
  draft: Draft;
}

/** What is stated, over what was recognised. */
export const layoutOf = ({ preview, draft }: Editing) => withEntries(preview.recognised, draft.entries);

/** The field that a column is read as, or ''. */
export function fieldOf(editing: Editing, index: number): string {
  const maps = valuesOf(layoutOf(editing), 'map').map(halves);
  return maps.findLast(([, name]) => namesColumn(name, editing.preview.headings, index))?.[0] ?? '';
}

/** A column's different values among the first rows of data. */
export function samplesOf({ rawRows, layout: { headerRow = 0 } }: Preview, index: number): string[] {
  const cells = rawRows.filter(({ line }) => line > headerRow).map((row) => String(row.cells.at(index) ?? '').trim());
  return [...new Set(cells)].filter(Boolean);
}

export function RawRows(editing: Editing) {
  const { preview, draft } = editing;
  const { sheets, faults, headings } = preview;
  const rawRows = preview.rawRows.filter(({ cells }) => cells.some((cell) => (cell ?? '') !== ''));
  const layout = layoutOf(editing);
  const headerRow = Number(valuesOf(layout, 'headerRow').at(0));
  const indexes = Array.from({ length: Math.max(0, ...rawRows.map(({ cells }) => cells.length)) }, (_, k) => k);
  const isFaulty = (line: number, k: number) =>
    faults.some((fault) => fault.line === line && (fault.column === undefined || fault.column === headings[k]));
  return (
    <Card
      title="Your file"
      note={rawRows.length ? "Press a line's number to take it as the headings." : 'It has no rows to show.'}
      actions={
        sheets.length > 1 && (
          <SelectField
            label="Sheet"
            choices={sheets.map((name) => ({ id: name, name }))}
            value={valuesOf(layout, 'sheet').at(0) ?? ''}
            onChange={(sheet) => draft.edit([['sheet', sheet]], ([name]) => name === 'headerRow')}
          />
        )
      }
    >
      {rawRows.length > 0 && (
        <div className="scroller raw-rows" tabIndex={0} role="group" aria-label="The file's first lines">
          <table>
            <thead>
              <tr>
                <th scope="col">Line</th>
                {indexes.map((k) => (
                  <th key={k} scope="col">
                    {columnLetters(k)} <strong>{wordsFor(fieldOf(editing, k))}</strong>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rawRows.map(({ line, cells }) => (
                <tr key={line} data-part={line === headerRow ? 'headings' : line < headerRow ? 'title' : undefined}>
                  <td>
                    <button
                      aria-label={`Line ${line} holds the headings`}
                      aria-pressed={line === headerRow}
                      onClick={() => draft.edit([['headerRow', String(line)]])}
                    >
                      {line}
                    </button>
                  </td>
                  {indexes.map((k) => (
                    <td key={k} data-faulty={isFaulty(line, k)}>
                      {String(cells.at(k) ?? '')}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Card>
  );
}

export function UnderstoodRows({ preview: { rows, accepted } }: { preview: Preview }) {
  if (!rows.length)
    return (
      <Card title="As understood">
        <p className="muted">
          {accepted ? 'This file is read whole, and not row by row.' : 'Rows appear here as soon as one can be read.'}
        </p>
      </Card>
    );
  const fields = [...new Set(rows.flatMap(({ values }) => Object.keys(values)))];
  return (
    <FiguresCard
      title="As understood"
      note="The first rows that were read."
      rows={rows}
      columns={[
        { label: 'Line', value: ({ line }) => line },
        ...fields.map((field) => ({
          label: wordsFor(field),
          value({ values: { [field]: value } }: Preview['rows'][number]) {
            return typeof value === 'boolean' ? (value ? 'Yes' : 'No') : value;
          },
          format: rows.some(({ values }) => typeof values[field] === 'number') ? plain : undefined,
        })),
      ]}
    />
  );
}
