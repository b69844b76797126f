import type { Policies } from './policies';

const EXAMPLES = 5;

/** Finds repeated policy numbers by sorting their hashes: a set of millions of strings would not fit in memory. */
export class RepeatedNumbers {
  private readonly hashes: Float64Array[] = [];

  add(numbers: readonly string[]): void {
    this.hashes.push(new Float64Array(numbers.length).map((_, k) => (numbers[k] ? hash(numbers[k]) : NaN)));
  }

  warnings(policies: Policies): string[] {
    const sorted = new Float64Array(policies.data.rowCount);
    this.hashes.reduce((offset, hashes) => (sorted.set(hashes, offset), offset + hashes.length), 0);
    sorted.sort();
    const suspects = new Set<number>();
    let repeats = 0;
    for (let k = 1; k < sorted.length; k++) {
      if (sorted[k] === sorted[k - 1] && ++repeats <= 1000) suspects.add(sorted[k]);
    }
    if (!repeats) return [];

    // Two numbers can share a hash, so the examples are checked against the text.
    const seen = new Set<string>();
    const examples = new Set<string>();
    let row = 0;
    for (const hashes of this.hashes) {
      for (let k = 0; k < hashes.length && examples.size < EXAMPLES; k++, row++) {
        if (!suspects.has(hashes[k])) continue;
        const number = policies.number(row);
        (seen.has(number) ? examples : seen).add(number);
      }
    }
    if (!examples.size) return [];
    const rows = repeats === 1 ? '1 row repeats' : `${repeats} rows repeat`;
    return [`${rows} an earlier policy number, such as ${[...examples].join(', ')}. Every row is kept and valued.`];
  }
}

/** Two 32-bit multiplicative hashes, joined into 53 bits. */
function hash(text: string): number {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
