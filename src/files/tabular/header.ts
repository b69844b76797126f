import { check } from '../../actuarial/checks';
import { badInput, GrauntError } from '../../actuarial/errors';
import { columnLetters, type Layout } from '../layout';
import { excerpt, needsChoice } from '../messages';
import { type Heading, headingsOf, MAX_COLUMNS, toHeading } from './heading';
import { nameKey, type Sheet } from './sheet';

/** How far down a header is looked for. */
const MAX_TITLE_ROWS = 100;

export interface Header {
  readonly sheet: Sheet;
  /** 0 where there is none, and the columns go by their letters. */
  readonly line: number;
  /** Those that are not blank. */
  readonly headings: readonly Heading[];
  /** Blank ones included. */
  readonly width: number;
  /** An earlier line that could have been the header, with figures below it. */
  readonly rivalLine?: number;
}

/** What one kind of file looks like. */
export interface FileKind {
  /** The names that `map`, `set`, `unit` and `recode` take. */
  readonly fields: readonly string[];
  /** How well a row would serve as its header; 0 for not at all. */
  score(headings: readonly Heading[]): number;
  /** A sentence that names the columns that it needs. */
  readonly needs: string;
}

type Scored = Header & { readonly score: number };
type Score = (headings: readonly Heading[]) => number;

/** The row most like a header, or else the stated one, under the delimiter or on the sheet that gives the best. */
export function findHeader(proposed: readonly Sheet[], score: Score, layout: Layout, needs: string): Header {
  const spaced = proposed.length > 1 ? proposed.find(({ delimiter }) => delimiter === 'spaces') : undefined;
  const sheets = proposed.filter((sheet) => sheet !== spaced);
  const { sheet: name, headerRow } = layout;
  if (headerRow !== undefined) check('headerRow', headerRow, { min: 0, max: 1e6, whole: true });
  const shown = sheets.filter(({ isHidden }) => !isHidden);
  const faults: GrauntError[] = [];
  const search = (among: readonly Sheet[]) =>
    among.flatMap((sheet) => {
      const rows = candidateRows(sheet, headerRow, faults);
      return (headerRow === undefined ? bestRow(sheet, rows, score) : statedRow(sheet, rows, headerRow, score)) ?? [];
    });
  let found = search(name === undefined ? shown : [sheetNamed(sheets, name)]);
  if (name === undefined && !found.some(isRecognised))
    found = [...found, ...search(sheets.filter(({ isHidden }) => isHidden))];
  if (spaced && !found.some(isRecognised)) {
    const header = search([spaced]).find(headsItsRows);
    const isBest = header && (isRecognised(header) || found.every((other) => other.score < header.score));
    if (isBest && (isRecognised(header) || !found.some(headsItsRows))) return header;
  }
  if (found.some(isRecognised)) found = found.filter(isRecognised);
  if (found.length > 1 && found[0].sheet.name !== undefined) {
    throw needsChoice(
      'More than one sheet could be the one to read.',
      'sheet',
      choicesOf(found.map(({ sheet }) => sheet)),
    );
  }
  const best = found.sort((a, b) => b.score - a.score).at(0);
  if (best && (isRecognised(best) || faults.length < sheets.length)) return best;
  if (faults.length >= (name === undefined ? sheets.length : 1)) throw faults[0];
  if (headerRow) throw badInput(`Line ${headerRow} has no headings. Set headerRow to their line, or to 0 for none.`);
  throw badInput(
    `No header was found in the first ${MAX_TITLE_ROWS} rows. ${needs} Set headerRow to the line of the headings, or ` +
      'set headerRow=0 and map each field to a letter, as in map=age:@A. If a line is all one cell, set delimiter.',
  );
}

/** Spaces split any sentence, so a title could pass for a header. A true one has a row of its width close below. */
function headsItsRows({ sheet, line, width }: Header): boolean {
  const below = candidateRows(sheet, line + 1, []).filter(({ headings }) => headings.length > 0);
  return width > 1 && below.slice(0, 5).some((row) => row.width === width);
}

/** A row that is not recognised scores below 1, by its number of cells. */
function isRecognised({ score }: Scored): boolean {
  return score >= 1;
}

function byWidth(cells: number): number {
  return cells / (MAX_COLUMNS + 1);
}

interface Candidate {
  readonly line: number;
  readonly width: number;
  readonly headings: readonly Heading[];
}

function candidateRows(sheet: Sheet, headerRow: number | undefined, faults: GrauntError[]): Candidate[] {
  const rows: Candidate[] = [];
  try {
    for (const { line, cells } of sheet.rows()) {
      if (line < (headerRow ?? 0)) continue;
      if (rows.push({ line, width: cells.length, headings: headingsOf(cells) }) === MAX_TITLE_ROWS) break;
    }
  } catch (error) {
    // Under the wrong delimiter, quotes seem broken. Under the right one, reading the rows meets this fault again.
    // A sheet that cannot be unpacked may be the one to read, so no other is taken in its place.
    if (!(error instanceof GrauntError) || 'sheet' in error.details) throw error;
    faults.push(error);
  }
  return rows;
}

/** Failing one that is recognised, the widest row of words: a refusal can then list its headings. */
function bestRow(sheet: Sheet, rows: readonly Candidate[], scoreOf: Score): Scored | undefined {
  let best: Scored | undefined;
  let rivalLine: number | undefined;
  for (const { line, width, headings } of rows) {
    if (headings.length < 2) continue;
    const figures = headings.filter(({ text }) => /^\d/.test(text)).length;
    const score = scoreOf(headings) || (figures === 0 ? byWidth(headings.length) : 0);
    if (score > (best?.score ?? 0)) best = { sheet, line, headings, width, rivalLine, score };
    else if (figures > 1 && best && isRecognised(best)) rivalLine ??= best.line;
  }
  return best;
}

function statedRow(sheet: Sheet, rows: readonly Candidate[], line: number, scoreOf: Score): Scored | undefined {
  if (line > 0) {
    const row = rows.find((each) => each.line === line && each.headings.length > 0);
    return row && { ...row, sheet, score: scoreOf(row.headings) || byWidth(row.headings.length) };
  }
  if (!rows.length) return undefined;
  const width = Math.min(MAX_COLUMNS, Math.max(...rows.map((row) => row.width)));
  const headings = Array.from({ length: width }, (_, index) => toHeading(`@${columnLetters(index)}`, index));
  // The right delimiter splits every row, and a decimal comma only adds to a wrong one's pieces.
  const widths = rows.filter((row) => row.headings.length > 0).map((row) => row.width);
  const isSplit = widths.filter((each) => each > 1).length >= widths.length / 2;
  const preference = sheet.delimiter === 'spaces' ? 1 : sheet.delimiter === ',' ? 2 : 3;
  return { sheet, line, headings, width, score: byWidth(isSplit ? preference : 0) };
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
