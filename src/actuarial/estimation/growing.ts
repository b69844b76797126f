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
    const picked = new this.Type(rows.length);
    for (let k = 0; k < rows.length; k++) picked[k] = this.values[rows[k]];
    return picked;
  }
}
