import type { Policies } from './policies';

const EXAMPLES = 5;

/** Finds repeated policy numbers by their hashes: a set of millions of strings would not fit in memory. */
export class RepeatedNumbers {
  private readonly hashes: Float64Array[] = [];

  add(numbers: readonly string[]): void {
    const hashes = new Float64Array(numbers.length);
    for (let k = 0; k < numbers.length; k++) if (numbers[k]) hashes[k] = hashOf(numbers[k]);
    this.hashes.push(hashes);
  }

  warnings(policies: Policies): string[] {
    const { repeats, suspects } = this.count(policies.data.rowCount);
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

  /** By open addressing, in a table at most three quarters full. 0 stands for no number, and for an empty slot. */
  private count(rowCount: number): { repeats: number; suspects: Set<number> } {
    const table = new Float64Array(2 ** Math.ceil(Math.log2(rowCount / 0.75)));
    const mask = table.length - 1;
    const suspects = new Set<number>();
    let repeats = 0;
    for (const hashes of this.hashes) {
      for (let k = 0; k < hashes.length; k++) {
        const value = hashes[k];
        if (value === 0) continue;
        let slot = value & mask;
        while (table[slot] !== 0 && table[slot] !== value) slot = (slot + 1) & mask;
        if (table[slot] === 0) table[slot] = value;
        else if (++repeats <= 1000) suspects.add(value);
      }
    }
    return { repeats, suspects };
  }
}

/** Two 32-bit multiplicative hashes, joined into 53 bits. */
export function hashOf(text: string): number {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return (low >>> 11) * 2 ** 32 + (high >>> 0);
}
