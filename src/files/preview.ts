import { GrauntError } from '../actuarial/errors';
import { type Layout, overlaid } from './layout';
import { excerpt } from './messages';
import type { ControlTotals, UnderstoodRow } from './reading-log';
import type { Source } from './source';
import type { Fault } from './tabular/faults';
import { sheetsOf } from './tabular/open';
import { type Cell, type Sheet } from './tabular/sheet';
import { isXml } from './xml';

const RAW_ROWS = 30;
const RAW_COLUMNS = 200;

/** What an import would do. */
export interface Preview {
  /** Whether it would be stored. */
  readonly accepted: boolean;
  /** A workbook's. */
  readonly sheets: readonly string[];
  readonly rawRows: readonly { readonly line: number; readonly cells: readonly Cell[] }[];
  /** By column, with '' for a blank. */
  readonly headings: readonly string[];
  readonly fields: readonly string[];
  readonly layout: Layout;
  readonly rows: readonly UnderstoodRow[];
  /** Up to the last fault that is listed. */
  readonly totals: ControlTotals;
  readonly warnings: readonly string[];
  /** A fault of the whole file has no line, and may have a `parameter` with its `choices`, or `missing` fields. */
  readonly faults: readonly (Partial<Fault> & { readonly problem: string })[];
}

/** `read` is the import's own reading, so the two cannot differ. */
export function preview(source: Source, stated: Layout, read: () => { readonly warnings: readonly string[] }): Preview {
  const { log } = source;
  let warnings: readonly string[];
  let faults: Preview['faults'] = [];
  try {
    ({ warnings } = read());
  } catch (error) {
    if (!(error instanceof GrauntError)) throw error;
    const { faults: ofRows, ...details } = error.details;
    faults = (ofRows as Fault[] | undefined) ?? [{ problem: error.message, ...details }];
    ({ warnings } = log);
  }
  const layout = overlaid(log.recognised, stated);
  const { headings, fields, understood: rows, totals } = log;
  return {
    accepted: !faults.length,
    ...rawRowsOf(source, layout),
    headings,
    fields,
    layout,
    rows,
    totals,
    warnings,
    faults,
  };
}

function rawRowsOf(source: Source, layout: Layout): Pick<Preview, 'sheets' | 'rawRows'> {
  const sheets = unlessRefused(() => (isXml(source.head) ? [] : sheetsOf(source, layout))) ?? [];
  const named = sheets.filter(({ name }, k) => name === layout.sheet || String(k + 1) === layout.sheet);
  const cellCount = (rows: Preview['rawRows']) => rows.reduce((total, { cells }) => total + cells.length, 0);
  const candidates = (named.length ? named : sheets.slice(0, 1)).filter(
    ({ delimiter }, k) => k === 0 || delimiter !== 'spaces',
  );
  const rawRows = candidates
    .map((sheet) => firstRows(sheet, layout.headerRow ?? 0))
    .sort((a, b) => cellCount(b) - cellCount(a));
  return { sheets: sheets.flatMap(({ name }) => name ?? []), rawRows: rawRows.at(0) ?? [] };
}

/** Enough to show some rows below the header. */
function firstRows(sheet: Sheet, headerRow: number): Preview['rawRows'] {
  const rows: Preview['rawRows'][number][] = [];
  unlessRefused(() => {
    for (const { line, cells } of sheet.rows()) {
      rows.push({
        line,
        cells: cells.slice(0, RAW_COLUMNS).map((cell) => (typeof cell === 'string' ? excerpt(cell, 200) : cell)),
      });
      if (rows.length >= RAW_ROWS && (line > headerRow + 10 || rows.length >= 5 * RAW_ROWS)) break;
    }
  });
  return rows;
}

/** The reading proper has reported the fault. */
function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof GrauntError) return undefined;
    throw error;
  }
}
