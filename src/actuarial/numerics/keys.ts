import { sortedBy } from './order';

/** A counting sort is quick up to this many keys. */
const MAX_RANGE = 2 ** 16;

/** Columns of small whole numbers by which rows are sorted, the most significant first. Neighbours are packed into one. */
export class Keys {
  private readonly packed: { readonly key: Uint32Array; range: number }[] = [];

  constructor(private readonly rowCount: number) {}

  add(column: Uint32Array | undefined): void {
    if (!column) return;
    let least = column[0];
    let most = column[0];
    for (let row = 1; row < column.length; row++) {
      if (column[row] < least) least = column[row];
      if (column[row] > most) most = column[row];
    }
    const range = most - least + 1;
    if (range === 1) return;
    let last = this.packed.at(-1);
    if (!last || last.range * range > MAX_RANGE)
      this.packed.push((last = { key: new Uint32Array(this.rowCount), range: 1 }));
    const { key } = last;
    for (let row = 0; row < key.length; row++) key[row] = key[row] * range + column[row] - least;
    last.range *= range;
  }

  /** Rows with equal keys keep their order. */
  sort(rows: Uint32Array): Uint32Array {
    return this.packed.reduceRight((order, { key, range }) => sortedBy(key, range, order), rows);
  }

  /** The places among some sorted rows at which the keys change, from 0. */
  startsIn(order: Uint32Array): number[] {
    const changes = new Uint8Array(order.length);
    for (const { key } of this.packed) {
      for (let j = 1; j < order.length; j++) if (key[order[j]] !== key[order[j - 1]]) changes[j] = 1;
    }
    const starts: number[] = [];
    for (let j = 0; j < order.length; j++) if (j === 0 || changes[j]) starts.push(j);
    return starts;
  }
}
