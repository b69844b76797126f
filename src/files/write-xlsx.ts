import type { Cell } from 'write-excel-file/node';
import type { CsvCell } from './csv';

/** How a number is shown. Its cell keeps every digit. */
export type NumberStyle = 'amount' | 'count' | 'plain';

export interface Worksheet {
  readonly name: string;
  readonly header: readonly string[];
  readonly rows: Iterable<readonly CsvCell[]>;
  /** By heading. Any other column's numbers are amounts. */
  readonly styles?: Readonly<Partial<Record<string, NumberStyle>>>;
}

/** In characters. Longer text wraps. */
const WIDTH = { min: 10, max: 100, margin: 3 };
/** The most that a spreadsheet allows in a cell. */
const MAX_TEXT = 32_767;

/** What XML cannot hold or does not keep, and an underscore that would be read as the start of an escape. */
const NEEDS_ESCAPE = /[^\P{Cc}\t\n]|[\p{Cs}\uFFFD-\uFFFF]|_(?=x[\dA-Fa-f]{4})/gu;

/** The format's own escape, such as _x0007_. */
function escapeOf(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
}

function escaped(text: string): string {
  // The library keeps its strings as an object's keys, so a word such as "constructor" would corrupt the workbook.
  if (text in Object.prototype) return escapeOf(text) + text.slice(1);
  const fitting = text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT - 1)}…` : text;
  return fitting.replace(NEEDS_ESCAPE, escapeOf);
}

function formatOf(value: number, style: NumberStyle): string | undefined {
  if (style === 'plain') return undefined;
  return style === 'count' && Number.isInteger(value) ? '#,##0' : '#,##0.00';
}

function widthOf(cell: CsvCell, style: NumberStyle): number {
  if (typeof cell !== 'number') return cell?.length ?? 0;
  if (style === 'plain') return Math.min(String(cell).length, WIDTH.min);
  const digits = cell.toFixed(2).length;
  return digits + Math.floor(digits / 3);
}

/** Text has the text format, so it does not become a formula even when its cell is edited. */
function cellOf(cell: CsvCell, style: NumberStyle): Cell {
  if (cell === undefined || cell === '') return null;
  if (typeof cell === 'number') return { type: Number, value: cell, format: formatOf(cell, style) };
  return { type: String, value: escaped(cell), format: '@', wrap: cell.length > WIDTH.max || cell.includes('\n') };
}

function sheetOf({ name, header, rows: iterable, styles = {} }: Worksheet) {
  const rows = [...iterable];
  const columns = header.map((heading, k) => {
    const style = (Object.hasOwn(styles, heading) ? styles[heading] : undefined) ?? 'amount';
    const widest = rows.reduce((width, row) => Math.max(width, widthOf(row[k], style)), heading.length);
    const isNumeric = rows.some((row) => typeof row[k] === 'number') && rows.every((row) => typeof row[k] !== 'string');
    return { style, isNumeric, width: Math.min(WIDTH.max, Math.max(WIDTH.min, widest)) + WIDTH.margin };
  });
  const headings = header.map((heading, k): Cell => ({
    type: String,
    value: escaped(heading),
    format: '@',
    fontWeight: 'bold',
    align: columns[k].isNumeric ? 'right' : 'left',
  }));
  return {
    sheet: name,
    stickyRowsCount: 1,
    columns: columns.map(({ width }) => ({ width })),
    data: [headings, ...rows.map((row) => columns.map(({ style }, k) => cellOf(row[k], style)))],
  };
}

/** A workbook of values alone, with frozen headings. It is built in memory, so it is not for a row for each policy. */
export async function writeXlsx(sheets: readonly Worksheet[]): Promise<Buffer> {
  // The library is loaded only where it is used.
  const { default: write } = await import('write-excel-file/node');
  return write(sheets.map(sheetOf)).toBuffer();
}
