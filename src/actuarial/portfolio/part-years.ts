import type { Engine } from '../engine/engine';
import type { SingleLife } from '../mortality/life';
import { wholePart } from '../time';
import type { Book } from './book';
import type { GroupRange } from './cell';
import { Scratch } from './scratch';

/** A bound on the remembered numbers: 16 MB. */
const MAX_KEPT = 2_000_000;

/**
 * Probabilities and interest over part of a year, for each group of a run within one policy year.
 * They depend on the year of age and on how much of it has gone, and a book with issue dates has at most 731 such
 * fractions. So each is worked out once, and not once for each of a million groups.
 *
 * A column is indexed from the run's first group, and is overwritten by the next call of the same method.
 */
export class PartYears {
  private readonly tables = new Map<object, Map<number, Float64Array>>();
  private readonly scratch = new Scratch();
  private kept = 0;

  constructor(private readonly book: Book) {}

  /** q over the rest of the step that ends at `stepEnd`, `years` after the groups' durations. */
  mortality(life: SingleLife, run: GroupRange, years: number, stepEnd: number, m: number): Float64Array {
    const year = life.cohort.year(life.age + this.yearOf(run) + years);
    return this.column(0, this.table(year, m), run, (duration) => life.mortality(duration + years, stepEnd));
  }

  /** From the start of the engine's step k. */
  accumulation({ timeline }: Engine, run: GroupRange, years: number, k: number, m: number): Float64Array {
    const { discount, times } = timeline;
    const table = discount.breaks.length ? undefined : this.table(discount, m);
    return this.column(1, table, run, (duration) => discount.factor(duration + years, times[k]));
  }

  /** p over the year that starts `years` after the groups' durations. */
  survival(life: SingleLife, run: GroupRange, years: number): Float64Array {
    const year = life.cohort.year(life.age + this.yearOf(run) + years);
    return this.column(2, this.table(year, 0), run, (duration) =>
      life.survival(duration + years, duration + years + 1),
    );
  }

  private yearOf({ first }: GroupRange): number {
    return wholePart(this.book.groups.duration[first]);
  }

  private column(
    slot: number,
    table: Float64Array | undefined,
    { first, end }: GroupRange,
    at: (duration: number) => number,
  ) {
    const { duration, fraction } = this.book.groups;
    const column = this.scratch.column(slot, end - first);
    if (!table) {
      for (let group = first; group < end; group++) column[group - first] = at(duration[group]);
      return column;
    }
    for (let group = first; group < end; group++) {
      const known = table[fraction[group]];
      column[group - first] = known > 0 ? known : (table[fraction[group]] = at(duration[group]));
    }
    return column;
  }

  private table(owner: object, kind: number): Float64Array | undefined {
    const { fractionCount } = this.book;
    const known = this.tables.get(owner)?.get(kind);
    if (known || fractionCount === undefined || this.kept + fractionCount > MAX_KEPT) return known;
    const table = new Float64Array(fractionCount);
    this.kept += fractionCount + 100;
    this.tables.set(owner, (this.tables.get(owner) ?? new Map<number, Float64Array>()).set(kind, table));
    return table;
  }
}
