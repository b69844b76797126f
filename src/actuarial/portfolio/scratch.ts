/** Columns that are written over and over: allocating them anew for each cell would cost more than filling them. */
export class Scratch {
  private readonly columns: (Float64Array | undefined)[] = [];

  /** At least this long, and holding whatever the slot held last. */
  column(slot: number, length: number): Float64Array {
    const column = this.columns[slot];
    return column && column.length >= length ? column : (this.columns[slot] = new Float64Array(2 * length));
  }
}
