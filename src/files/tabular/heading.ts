import { excerpt } from '../messages';
import { type Cell, nameKey, textOf, words } from './sheet';

/** As in a spreadsheet. */
export const MAX_COLUMNS = 16_384;

export interface Heading {
  readonly index: number;
  readonly text: string;
  /** Its name without any unit or remark: "Sum assured (EUR)" is `sumassured`. */
  readonly key: string;
  /** The words of that remark. */
  readonly remark: string;
}

/** A heading that stands for a field. */
export interface FieldHeading extends Heading {
  readonly field?: string;
  /** The warning to give if it is read, where it was taken by a loose match. */
  readonly doubt?: string;
  /** Whether the user said so, by `map` or `set`. */
  readonly isStated?: boolean;
  /** Whether a cell's text stands for no value in this field. `recode` goes first. */
  readonly meansNone?: (text: string) => boolean;
}

const REMARK =
  /\s*[(（].*[)）]$|\s+\[.*\]$|[\s_]+(?:in[ _]|en )?(?:usd|eur|gbp|years|yrs|años|months|mths?|meses|days|d[ií]as)$/is;

export function headingsOf(cells: readonly Cell[]): Heading[] {
  return cells.slice(0, MAX_COLUMNS).flatMap((cell, index) => (textOf(cell) ? toHeading(textOf(cell), index) : []));
}

export function toHeading(cell: string, index: number): Heading {
  const text = excerpt(cell, 200).replace(/\s+/g, ' ');
  const remark = REMARK.exec(text)?.[0] ?? '';
  return { index, text, key: nameKey(text.slice(0, text.length - remark.length)), remark: words(remark) };
}
