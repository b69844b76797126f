/** A spreadsheet's numbers arrive as numbers, and need no guess at a decimal mark. A blank cell is ''. */
export type Cell = string | number;

export interface Row {
  /** As an editor, or a spreadsheet, numbers it. */
  readonly line: number;
  readonly cells: readonly Cell[];
  /** The columns in which a spreadsheet shows its number as a percentage. */
  readonly percents?: ReadonlySet<number>;
  /** By column, why a workbook's cell has no value that can be trusted. It is a fault if its column is read. */
  readonly broken?: ReadonlyMap<number, string>;
  /** By column, the currency that a number's format shows. */
  readonly currencies?: ReadonlyMap<number, string>;
  /** Whether a quoted cell runs over several lines. */
  readonly isMultiline?: boolean;
}

/** Rows that can be read from the top any number of times, even during another reading. */
export interface Sheet {
  /** Only a workbook's sheets have names. */
  readonly name?: string;
  readonly isHidden?: boolean;
  /** Only text has one: a character, or `spaces`. */
  readonly delimiter?: string;
  /** Whether its workbook counts days from 1904, and not from 1900. */
  readonly isFrom1904?: boolean;
  rows(): Iterable<Row>;
  merges?(): readonly Merge[];
}

/** Cells that a workbook shows as one, by their lines and their columns from 0. */
export type Merge = Readonly<Record<'top' | 'left' | 'bottom' | 'right', number>>;

/** A cell's text, without the padding and the wrappers by which spreadsheets keep it as text. */
export function textOf(cell: Cell | undefined): string {
  if (typeof cell !== 'string') return cell === undefined ? '' : String(cell);
  const text = cell.trim();
  const first = text[0];
  if (first !== '=' && first !== '"' && first !== "'") return text;
  return (/^=?"([^"]*)"$/.exec(text) ?? /^'([^']*)'?$/.exec(text))?.[1].trim() ?? text;
}

/** Databases write NULL for no value, and R writes NA. A spreadsheet's #N/A is a failed formula, and not a blank. */
export function isBlank(cell: Cell): boolean {
  if (cell === '') return true;
  if (typeof cell === 'number') return false;
  const first = cell[0];
  if (first >= '0' && first <= 'Z' && first !== 'N' && first !== '=') return false;
  return /^(null|n\/?a|\\N|)$/i.test(textOf(cell));
}

/** Lower case without accents, in words that one space parts. */
export function words(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** Equal for names that differ only in case, accents, spacing or punctuation. */
export function nameKey(text: string): string {
  return words(text).replaceAll(' ', '');
}
