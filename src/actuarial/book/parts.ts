import { parseDay } from '../calendar';
import { compareLevels, Factors } from '../portfolio/factors';
import type { TermedBook } from './book-valuer';
import { addTotals, type Totals, totalsBy } from './totals';

/** The policies in force that have one level of each of some factors. */
export interface PartTotals {
  readonly levels: readonly string[];
  readonly totals: Totals;
}

/** Each share of a book numbers the parts alike, and has undefined for one in which it has no policy. */
export type ShareOfParts = readonly { readonly levels: readonly string[]; readonly totals: Totals | undefined }[];

export function partTotals(book: TermedBook, by: readonly string[], valuationDate: string | undefined): ShareOfParts {
  const { policies } = book;
  const inForce = new Uint8Array(policies.data.rowCount);
  for (const row of book.book.points.row) inForce[row] = 1;
  const valuationDay = valuationDate === undefined ? undefined : parseDay('valuationDate', valuationDate);
  const { partOf, levels } = new Factors(policies, valuationDay).parts(by, inForce);
  const totals = totalsBy(book, ({ row }) => partOf[row]);
  return levels.map((each, part) => ({ levels: each, totals: totals.get(part) }));
}

/** In the order of their levels. */
export function addParts(shares: readonly ShareOfParts[], floorAtZero: boolean): PartTotals[] {
  const totalsOf = (part: number) => shares.flatMap((share) => share[part].totals ?? []);
  return shares[0]
    .map(({ levels }, part) => ({ levels, totals: addTotals(totalsOf(part), floorAtZero) }))
    .sort((a, b) => compareLevels(a.levels, b.levels));
}
