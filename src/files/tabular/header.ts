import { badInput, GrauntError } from '../../actuarial/errors';
import { excerpt, needsChoice } from '../messages';
import type { Source } from '../source';
import { delimitedSheets } from './delimited';
import { type Cell, nameKey, type Sheet, textOf, words } from './sheet';
import { isWorkbook, workbookSheets } from './xlsx/workbook';

/** How far down a header may be. */
const MAX_TITLE_ROWS = 100;
/** As in a spreadsheet. */
const MAX_COLUMNS = 16_384;

export interface Heading {
  readonly index: number;
  readonly text: string;
  /** Its name without any unit or remark: "Sum assured (EUR)" is `sumassured`. */
  readonly key: string;
  /** The words of that remark. */
  readonly remark: string;
}

export interface Header {
  readonly sheet: Sheet;
  readonly line: number;
  /** Those that are not blank. */
  readonly headings: readonly Heading[];
  /** Blank ones included. */
  readonly width: number;
  /** An earlier line that could have been the header, with figures below it. */
  readonly rivalLine?: number;
}

/** What one kind of file looks like. */
export interface Layout {
  /** How well a row would serve as its header; 0 for not at all. */
  score(headings: readonly Heading[]): number;
  /** A sentence that names the columns that it needs. */
  readonly needs: string;
}

export function sheetsOf(source: Source): Promise<Sheet[]> {
  return new Promise((resolve) => resolve(isWorkbook(source.head) ? workbookSheets(source) : delimitedSheets(source)));
}

/** The row most like a header, under the delimiter or on the sheet that gives the best. */
export function findHeader(sheets: readonly Sheet[], layout: Layout, sheetName: string | undefined): Header {
  const candidates = sheetName === undefined ? sheets : [sheetNamed(sheets, sheetName)];
  const faults: GrauntError[] = [];
  const found = candidates.flatMap((sheet) => bestRow(sheet, layout, faults) ?? []);
  if (found.length > 1 && found[0].sheet.name !== undefined) {
    throw needsChoice(
      'More than one sheet could be the one to read.',
      'sheet',
      choicesOf(found.map(({ sheet }) => sheet)),
    );
  }
  const best = found.sort((a, b) => b.score - a.score).at(0);
  if (!best && faults.length === candidates.length) throw faults[0];
  if (!best) throw badInput(`No header was found in the first ${MAX_TITLE_ROWS} rows. ${layout.needs}`);
  return best;
}

function bestRow(sheet: Sheet, layout: Layout, faults: GrauntError[]): (Header & { score: number }) | undefined {
  let best: (Header & { score: number }) | undefined;
  let rivalLine: number | undefined;
  let seen = 0;
  try {
    for (const { line, cells } of sheet.rows()) {
      const headings = headingsOf(cells);
      const score = headings.length > 1 ? layout.score(headings) : 0;
      if (score > (best?.score ?? 0)) best = { sheet, line, headings, width: cells.length, rivalLine, score };
      else if (headings.filter(({ text }) => /^\d/.test(text)).length > 1) rivalLine ??= best?.line;
      if (++seen === MAX_TITLE_ROWS) break;
    }
  } catch (error) {
    // Under the wrong delimiter, quotes seem broken. Under the right one, reading the rows meets this fault again.
    if (!(error instanceof GrauntError)) throw error;
    faults.push(error);
  }
  return best;
}

const REMARK = /\s*\(.*\)$|\s+\[.*\]$|[\s_]+(?:in |en )?(?:usd|eur|gbp|years|años)$/is;

export function headingsOf(cells: readonly Cell[]): Heading[] {
  return cells.slice(0, MAX_COLUMNS).flatMap((cell, index) => (textOf(cell) ? toHeading(textOf(cell), index) : []));
}

function toHeading(cell: string, index: number): Heading {
  const text = excerpt(cell, 200).replace(/\s+/g, ' ');
  const remark = REMARK.exec(text)?.[0] ?? '';
  return { index, text, key: nameKey(text.slice(0, text.length - remark.length)), remark: words(remark) };
}

function sheetNamed(sheets: readonly Sheet[], wanted: string): Sheet {
  if (sheets.some(({ name }) => name === undefined)) throw badInput('sheet applies to an xlsx file only.');
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name = '' }) => nameKey(name) === nameKey(wanted)) ??
    sheets.find((_, k) => String(k + 1) === wanted);
  if (!sheet) throw needsChoice(`There is no sheet "${excerpt(wanted)}".`, 'sheet', choicesOf(sheets));
  return sheet;
}

function choicesOf(sheets: readonly Sheet[]) {
  return sheets.map(({ name = '' }) => ({ value: name, label: name }));
}
