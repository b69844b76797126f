import { unparse } from 'papaparse';

export type CsvCell = string | number | undefined;

const BATCH_ROWS = 1000;

/** Text that a spreadsheet would run as a formula. */
const FORMULA = /^\s*[=+\-@]|^[\t\r\n]/;

/** Where the separator is a semicolon or a tab, our quotes count for nothing, so a cell can start after any of these. */
const BREAK_BEFORE_FORMULA = /[;\t\r\n](?=(?:"|[^\S\t\r\n])*[=+\-@])/g;

function withoutInnerFormulas(cell: CsvCell): CsvCell {
  return typeof cell === 'string' ? cell.replace(BREAK_BEFORE_FORMULA, "$&'") : cell;
}

/**
 * CSV in pieces, with the mark by which spreadsheets know UTF-8. Numbers keep every digit.
 * Text that would run as a formula gets an apostrophe before it.
 */
export function* writeCsv(header: readonly string[], rows: Iterable<readonly CsvCell[]>): Generator<string> {
  const lines = (batch: (readonly CsvCell[])[]) => {
    const cells = batch.map((row) => row.map(withoutInnerFormulas));
    return `${unparse(cells, { escapeFormulae: FORMULA })}\r\n`;
  };
  yield `\uFEFF${lines([header])}`;
  let batch: (readonly CsvCell[])[] = [];
  for (const row of rows) {
    if (batch.push(row) < BATCH_ROWS) continue;
    yield lines(batch);
    batch = [];
  }
  if (batch.length) yield lines(batch);
}
