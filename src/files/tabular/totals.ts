import type { Binding } from './binding';
import { NumberReader } from './number-reader';
import type { Cell } from './sheet';

/** Keeps the sums of the columns of numbers, by which a totals row is known whatever its label. */
export class Totals {
  private readonly columns: { binding: Binding; reader: NumberReader; whole: number; part: number }[];

  constructor(bindings: readonly Binding[]) {
    this.columns = bindings.flatMap((binding) =>
      binding.reader instanceof NumberReader ? { binding, reader: binding.reader, whole: 0, part: 0 } : [],
    );
  }

  /** Adds the current row. */
  add(): void {
    for (const column of this.columns) {
      const { value } = column.binding;
      if (typeof value !== 'number') continue;
      column.whole += value;
      column.part += value;
    }
  }

  /** A subtotal counts from here. */
  startPart(): void {
    for (const column of this.columns) column.part = 0;
  }

  /** The columns in which the cell is the sum of all the rows above, or of those since the last subtotal. */
  matchedBy(cells: readonly Cell[]): Binding[] {
    return this.columns.flatMap(({ binding, reader, whole, part }) => {
      const readings = reader.readings(cells.at(binding.heading.index) ?? '');
      return readings.some((value) => isNear(value, whole) || isNear(value, part)) ? binding : [];
    });
  }
}

/** A total may be rounded, or be the sum of figures that are shown rounded. */
function isNear(value: number, sum: number): boolean {
  return sum > 0 && Math.abs(value - sum) <= sum * 1e-3;
}
