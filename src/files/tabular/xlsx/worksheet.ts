import { formatDay } from '../../../actuarial/calendar';
import { GrauntError } from '../../../actuarial/errors';
import { narrowLetters } from '../../full-width';
import type { Cell, Merge, Row } from '../sheet';
import { damaged } from './archive';
import type { Format } from './formats';
import { elements, type Tags } from './tags';

/** What a workbook's sheets share. */
export interface Book {
  readonly strings: readonly string[];
  readonly formats: readonly Format[];
  /** The number that the workbook gives to 1 January 1970. */
  readonly epoch: number;
  /** Whether it asks to be calculated when it is opened. A program that cannot calculate sets this, and stores 0. */
  readonly awaitsCalculation: boolean;
}

/** A cell without a value, and the text that stands for it. */
interface Broken {
  readonly text: string;
  readonly problem: string;
}

const NOT_CALCULATED = 'is a formula that was never calculated. Open the workbook in a spreadsheet, and save it again.';
const FAILED = 'is the error of a formula. Mend it in the workbook.';
const MERGE = /<(?:[\w.-]+:)?mergeCell\s+ref\s*=\s*["']([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)/g;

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

/** They are listed after the rows, which need not be parsed to find them. */
export function mergesOf(xml: string): Merge[] {
  return Array.from(xml.slice(xml.lastIndexOf('sheetData')).matchAll(MERGE), ([, left, top, right, bottom]) => ({
    top: Number(top),
    left: columnOf(left) ?? 0,
    bottom: Number(bottom),
    right: columnOf(right) ?? 0,
  }));
}

function readRow(tags: Tags, line: number, book: Book): Row {
  const cells: Cell[] = [];
  const percents = new Set<number>();
  let broken: Map<number, string> | undefined;
  let currencies: Map<number, string> | undefined;
  let column = -1;
  while (tags.nextWithin('row')) {
    if (!tags.opens || tags.name !== 'c') continue;
    column = columnOf(tags.attribute('r')) ?? column + 1;
    if (column < cells.length || column >= MAX_COLUMNS) throw damaged(`the cells of row ${line} are out of order`);
    const format = book.formats.at(Number(tags.attribute('s') ?? 0));
    const read = readCell(tags, book);
    if (typeof read === 'object') (broken ??= new Map()).set(column, read.problem);
    const cell = typeof read === 'object' ? read.text : typeof read === 'string' ? narrowLetters(read) : read;
    if (cell === '') continue;
    while (cells.length < column) cells.push('');
    if (format?.kind === 'percent') percents.add(column);
    if (format?.currency && typeof cell === 'number') (currencies ??= new Map()).set(column, format.currency);
    const isDate = format?.kind === 'date' && typeof cell === 'number' && Math.abs(cell) < LAST_SERIAL;
    // Arithmetic on dates can leave one a hair short of midnight.
    cells.push(isDate ? formatDay(Math.floor(cell + 1e-8) - book.epoch) : cell);
  }
  return { line, cells, percents, broken, currencies };
}

function readCell(tags: Tags, { strings, awaitsCalculation }: Book): Cell | Broken {
  const type = tags.attribute('t') ?? 'n';
  let value: string | undefined;
  let formula: string | undefined;
  while (tags.nextWithin('c')) {
    if (!tags.opens) continue;
    if (tags.name === 'v') value = tags.text();
    else if (tags.name === 'f') formula = tags.text();
    else if (tags.name === 'is') value = tags.richText();
  }
  const isMissing = value === undefined || (value === '' && type !== 'str');
  const isPlaceholder = awaitsCalculation && type !== 's' && Number(value) === 0;
  if (formula !== undefined && (isMissing || isPlaceholder)) return { text: `=${formula}`, problem: NOT_CALCULATED };
  if (value === undefined || value === '') return '';
  if (type === 'e') return { text: value, problem: FAILED };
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
