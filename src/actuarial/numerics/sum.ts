/** Neumaier's compensated sum: its error does not grow with the number of terms. */
export class Sum {
  private total = 0;
  private lost = 0;

  add(term: number): void {
    const next = this.total + term;
    this.lost += Math.abs(this.total) >= Math.abs(term) ? this.total - next + term : term - next + this.total;
    this.total = next;
  }

  get value(): number {
    return this.total + this.lost;
  }
}

export function sum(terms: Iterable<number>): number {
  const total = new Sum();
  for (const term of terms) total.add(term);
  return total.value;
}

/** a − b, or 0 where they differ by rounding alone: a reserve at issue is 0, not −2e−12. */
export function difference(a: number, b: number): number {
  return Math.abs(a - b) < 5e-14 * Math.abs(a) ? 0 : a - b;
}
