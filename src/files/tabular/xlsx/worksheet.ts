import { formatDay } from '../../../actuarial/calendar';
import { GrauntError } from '../../../actuarial/errors';
import type { Cell, Row } from '../sheet';
import { damaged } from './archive';
import type { Format } from './formats';
import { elements, type Tags } from './tags';

/** What a workbook's sheets share. */
export interface Book {
  readonly strings: readonly string[];
  readonly formats: readonly Format[];
  /** The number that the workbook gives to 1 January 1970. */
  readonly epoch: number;
}

const MAX_COLUMNS = 16_384;
/** Blanks count, since a far-off cell takes few bytes and much time. */
const MAX_CELLS = 20_000_000;
/** The year 9999, after which a spreadsheet shows no date. */
const LAST_SERIAL = 2_950_000;

export function* worksheetRows(xml: string, book: Book): Generator<Row> {
  let [line, size] = [0, 0];
  for (const tags of elements(xml, 'row')) {
    const previous = line;
    line = Number(tags.attribute('r') ?? line + 1);
    if (!Number.isInteger(line) || line <= previous) throw damaged('its rows are out of order');
    const row = readRow(tags, line, book);
    if ((size += row.cells.length) > MAX_CELLS) {
      throw new GrauntError('LIMIT_EXCEEDED', `A sheet may span at most ${MAX_CELLS} cells. Save it as CSV.`);
    }
    if (row.cells.length) yield row;
  }
}

function readRow(tags: Tags, line: number, book: Book): Row {
  const cells: Cell[] = [];
  const percents = new Set<number>();
  let column = -1;
  while (tags.nextWithin('row')) {
    if (!tags.opens || tags.name !== 'c') continue;
    column = columnOf(tags.attribute('r')) ?? column + 1;
    if (column < cells.length || column >= MAX_COLUMNS) throw damaged(`the cells of row ${line} are out of order`);
    const format = book.formats.at(Number(tags.attribute('s') ?? 0));
    const cell = readCell(tags, book);
    if (cell === '') continue;
    while (cells.length < column) cells.push('');
    if (format === 'percent') percents.add(column);
    const isDate = format === 'date' && typeof cell === 'number' && Math.abs(cell) < LAST_SERIAL;
    // Arithmetic on dates can leave one a hair short of midnight.
    cells.push(isDate ? formatDay(Math.floor(cell + 1e-8) - book.epoch) : cell);
  }
  return { line, cells, percents };
}

/** An error, such as #N/A, and a formula that was never calculated come as text, which no reader takes for a blank. */
function readCell(tags: Tags, { strings }: Book): Cell {
  const type = tags.attribute('t') ?? 'n';
  let value: string | undefined;
  let formula: string | undefined;
  while (tags.nextWithin('c')) {
    if (!tags.opens) continue;
    if (tags.name === 'v') value = tags.text();
    else if (tags.name === 'f') formula = tags.text();
    else if (tags.name === 'is') value = tags.richText();
  }
  if (value === undefined || (value === '' && type !== 'str')) return formula === undefined ? '' : `=${formula}`;
  if (type === 'b') return value === '1' || value === 'true' ? 'true' : 'false';
  if (type === 'n') return value.trim() && Number.isFinite(Number(value)) ? Number(value) : value;
  if (type !== 's') return value;
  if (!(value in strings) || !/^\d+$/.test(value)) throw damaged("a cell's text is missing");
  return strings[Number(value)];
}

/** From 0, for an address such as AB12. */
function columnOf(address = ''): number | undefined {
  let column = 0;
  for (let k = 0; address.charCodeAt(k) >= 65; k++) column = column * 26 + (address.charCodeAt(k) & 31);
  return column ? column - 1 : undefined;
}
