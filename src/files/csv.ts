import { unparse } from 'papaparse';

export type CsvCell = string | number | undefined;

const BATCH_ROWS = 1000;

/** Text that a spreadsheet would run as a formula. */
const FORMULA = /^\s*[=+\-@]|^[\t\r\n]/;

/**
 * CSV in pieces, with the mark by which spreadsheets know UTF-8. Numbers keep every digit.
 * Text that would run as a formula gets a leading apostrophe.
 */
export function* writeCsv(header: readonly string[], rows: Iterable<readonly CsvCell[]>): Generator<string> {
  const lines = (batch: (readonly CsvCell[])[]) => `${unparse(batch, { escapeFormulae: FORMULA })}\r\n`;
  yield `\uFEFF${lines([header])}`;
  let batch: (readonly CsvCell[])[] = [];
  for (const row of rows) {
    if (batch.push(row) < BATCH_ROWS) continue;
    yield lines(batch);
    batch = [];
  }
  if (batch.length) yield lines(batch);
}
