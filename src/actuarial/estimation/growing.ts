import type { Column } from '../chunks';

/** A column that doubles as it fills. */
export class Growing<T extends Column> {
  values: T;
  length = 0;

  constructor(private readonly Type: new (length: number) => T) {
    this.values = new Type(256);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const longer = new this.Type(2 * this.length);
      longer.set(this.values);
      this.values = longer;
    }
    this.values[this.length++] = value;
  }

  at(rows: Uint32Array): T {
    return pick(this.values, rows, new this.Type(rows.length));
  }
}

/** Fills `picked` with the values at some rows. */
export function pick<T extends Column>(values: T, rows: Uint32Array, picked: T): T {
  for (let k = 0; k < rows.length; k++) picked[k] = values[rows[k]];
  return picked;
}
