import { durationsOf, IN_FORCE, statusesOf } from '../book/in-force';
import { parseDay } from '../calendar';
import { CHUNK_ROWS, shared } from '../chunks';
import { badInput, within } from '../errors';
import type { Policies } from '../portfolio/policies';
import { hashOf } from '../portfolio/repeated-numbers';

/** A portfolio on one date. */
export interface Dated {
  readonly policies: Policies;
  readonly valuationDate: string;
  readonly includeFutureIssues?: boolean;
}

/** For each row of either book, how many of its policies are in force in both. It is NaN where the other lacks its number. */
export interface Matching {
  readonly opening: Float64Array;
  readonly closing: Float64Array;
}

/** The rows in force, by number. A Map of millions of strings would not fit in memory. */
class NumberIndex {
  readonly rows: number[] = [];
  private readonly texts: readonly string[];
  /** Open addressing. Each slot has a row + 1, or 0. */
  private readonly slots: Uint32Array;

  constructor(readonly book: Dated) {
    const { policies, valuationDate, includeFutureIssues = false } = book;
    const statuses = statusesOf(
      policies,
      durationsOf(policies, parseDay('valuationDate', valuationDate)),
      includeFutureIssues,
    );
    this.texts = policies.chunks.map((_, chunk) => policies.numbersOf(chunk));
    this.slots = new Uint32Array(2 ** Math.ceil(Math.log2(2 * statuses.length)));
    for (let row = 0; row < statuses.length; row++) if (statuses[row] === IN_FORCE) this.add(row);
  }

  /** −1 if there is none. */
  rowOf(number: string): number {
    return this.slots[this.slotOf(number)] - 1;
  }

  number(row: number): string {
    const chunk = Math.floor(row / CHUNK_ROWS);
    const ends = this.book.policies.chunks[chunk].numberEnds;
    const k = row % CHUNK_ROWS;
    return ends ? this.texts[chunk].slice(k ? ends[k - 1] : 0, ends[k]) : '';
  }

  count(row: number): number {
    return this.book.policies.chunks[Math.floor(row / CHUNK_ROWS)].count?.[row % CHUNK_ROWS] ?? 1;
  }

  private add(row: number): void {
    const number = this.number(row);
    if (!number) throw badInput(`row ${row + 1} has no policy number. A movement matches policies by their numbers.`);
    const slot = this.slotOf(number);
    if (this.slots[slot] !== 0) {
      throw badInput(
        `rows ${this.slots[slot]} and ${row + 1} repeat the policy number ${number}. A movement needs distinct numbers.`,
      );
    }
    this.slots[slot] = row + 1;
    this.rows.push(row);
  }

  private slotOf(number: string): number {
    const { slots } = this;
    let slot = hashOf(number) & (slots.length - 1);
    while (slots[slot] !== 0 && this.number(slots[slot] - 1) !== number) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}

/** A row stays for the lesser of its two counts. */
export function matchBooks(openingBook: Dated, closingBook: Dated): Matching {
  const before = within('In the opening portfolio', () => new NumberIndex(openingBook));
  const after = within('In the closing portfolio', () => new NumberIndex(closingBook));
  const [opening, closing] = [openingBook, closingBook].map(({ policies }) =>
    shared(Float64Array, policies.data.rowCount).fill(NaN),
  );
  for (const row of after.rows) {
    const earlier = before.rowOf(after.number(row));
    if (earlier >= 0) opening[earlier] = closing[row] = Math.min(before.count(earlier), after.count(row));
  }
  return { opening, closing };
}
